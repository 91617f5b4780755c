package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.TOLERANCE;
import static io.fleetmend.core.PlanAssertions.assertEveryTaskGains;
import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.verify.Appraisal;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Seeds;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What holds for fleets too large for an oracle. */
class AnyFleetTest {
    private static final SolveOptions BRIEF = SolveOptions.steps(30_000);

    @TestFactory
    Stream<DynamicTest> aStepBudgetGivesTheSamePlanWhateverTheOrderOfTheLists() {
        return Seeds.each(8, RandomProblems::midsize, (problem, seed) -> {
            Plan plan = verifiedPlan(problem, BRIEF.withSeed(seed));
            assertEveryTaskGains(problem, plan);
            assertThat(Planner.plan(RandomProblems.shuffled(problem, seed), BRIEF.withSeed(seed)))
                    .isEqualTo(plan);
        });
    }

    @TestFactory
    Stream<DynamicTest> noPlanExceedsTheBoundOfAnother() {
        return Seeds.each(8, RandomProblems::midsize, (problem, seed) -> {
            List<Plan> plans = Stream.of(
                            SolveOptions.timeLimit(Duration.ZERO), SolveOptions.steps(500), BRIEF, BRIEF.withSeed(1))
                    .map(options -> verifiedPlan(problem, options.withoutAdditions()))
                    .toList();
            plans.forEach(bounding -> plans.forEach(plan -> assertWithin(bounding, plan)));
        });
    }

    @TestFactory
    Stream<DynamicTest> theExplanationAddsUp() {
        return Seeds.each(8, RandomProblems::midsize, (problem, seed) -> {
            Plan plan = verifiedPlan(problem, SolveOptions.steps(3_000).withoutAdditions());
            plan.explanation().stock().forEach(stock -> assertStock(problem, plan, stock));
            assertThat(plan.explanation().loads()).hasSameSizeAs(problem.technicians());
            for (Explanation.Load load : plan.explanation().loads()) {
                List<Task> own = plan.tasks().stream()
                        .filter(task -> task.technicians().contains(load.technician()))
                        .toList();
                assertThat(load.tasks()).isEqualTo(own.size());
                assertThat(load.busyMinutes())
                        .isEqualTo(own.stream().mapToInt(Task::minutes).sum())
                        .isLessThanOrEqualTo(load.availableMinutes());
            }
            if (problem.goal() instanceof Goal.ReadyCount goal) {
                Plan idle = Appraisal.of(problem, List.of(), goal.minReliability());
                assertThat(plan.explanation().readyCountBefore())
                        .isEqualTo(idle.readyCount())
                        .isLessThanOrEqualTo(plan.readyCount());
                assertThat(plan.explanation().expectedSurvivorsBefore())
                        .isCloseTo(idle.expectedSurvivors(), within(TOLERANCE));
            }
        });
    }

    private static void assertStock(Problem problem, Plan plan, Explanation.Stock stock) {
        PartType type = problem.partTypes().stream()
                .filter(t -> t.id().equals(stock.partType()))
                .findFirst()
                .orElseThrow();
        List<Task> fitted = plan.tasks().stream()
                .filter(task -> task.kind() == Task.Kind.REPLACE
                        && task.parts().partType().equals(type.id()))
                .toList();
        int used =
                (int) fitted.stream().filter(task -> task.usedSpare() != null).count();
        int fresh = fitted.size() - used;
        assertThat(stock)
                .isEqualTo(new Explanation.Stock(
                        type.id(),
                        fresh,
                        type.spares() - fresh,
                        used,
                        type.usedSpares().size() - used));
    }

    private static void assertWithin(Plan bounding, Plan plan) {
        Bound bound = bounding.bound();
        boolean sameCount = plan.readyCount() == bounding.readyCount();
        if (plan.goal() instanceof Goal.LowestReliability goal) {
            assertThat(Math.min(plan.readyCount(), goal.requiredSystems())).isLessThanOrEqualTo(bound.readyCount());
            assertThat(sameCount ? plan.lowestReliability() : 0)
                    .isLessThanOrEqualTo(bound.lowestReliability() + TOLERANCE);
        } else {
            assertThat(plan.readyCount()).isLessThanOrEqualTo(bound.readyCount());
            assertThat(sameCount ? plan.expectedSurvivors() : 0)
                    .isLessThanOrEqualTo(bound.expectedSurvivors() + TOLERANCE);
        }
    }
}
