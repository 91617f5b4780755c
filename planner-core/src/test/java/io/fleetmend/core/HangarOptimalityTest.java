package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.AMPLE;
import static io.fleetmend.core.PlanAssertions.assertBoundIsTrue;
import static io.fleetmend.core.PlanAssertions.assertLeastWork;
import static io.fleetmend.core.PlanAssertions.assertOptimal;
import static io.fleetmend.core.PlanAssertions.newTasks;
import static io.fleetmend.core.PlanAssertions.priorityReady;
import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.internal.planning.Solve;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.verify.Appraisal;
import io.fleetmend.core.oracle.CpSatOracle;
import io.fleetmend.core.oracle.HangarRules;
import io.fleetmend.core.oracle.Oracle;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Replans;
import io.fleetmend.core.oracle.Seeds;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Inspections, calendar limits and overrules together, with covers and crews, against CP-SAT and the verifier. */
class HangarOptimalityTest {
    @TestFactory
    Stream<DynamicTest> findsAndProvesTheOptimum() {
        return Seeds.each(30, HangarRules::small, (problem, seed) -> {
            Oracle oracle = new CpSatOracle(problem);
            Plan plan = verifiedPlan(problem, AMPLE.withSeed(seed));
            assertOptimal(problem, plan, oracle);
            assertBoundIsTrue(problem, plan, oracle);
            assertLeastWork(problem, plan, oracle);
            assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
        });
    }

    @TestFactory
    Stream<DynamicTest> aBoundHoldsForPlansWithAsManyPrioritySystems() {
        return Seeds.each(12, HangarRules::small, (problem, seed) -> {
            SolveOptions brief = SolveOptions.steps(20_000).withoutAdditions();
            for (Plan plan : List.of(
                    verifiedPlan(problem, SolveOptions.steps(0)),
                    Solve.run(problem, brief, Set.of(Feature.EXACT_SEARCH), (count, sum, lowest) -> {}),
                    verifiedPlan(problem.toBuilder().taskSpread(0.4).build(), brief),
                    Planner.fallback(problem, "no solver"))) {
                assertBoundIsTrue(problem, plan, new CpSatOracle(problem, priorityReady(problem, plan)));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> aReplanReadiesAsManyAsCanBe() {
        return Seeds.each(15, seed -> HangarRules.small(seed).withGoal(new Goal.ReadyCount(0.4)), (problem, seed) -> {
            Plan plan = verifiedPlan(problem, AMPLE);
            Problem undisturbed = Replans.at(problem, plan, problem.breakMinutes() / 4);
            assertThat(verifiedPlan(undisturbed, AMPLE).readyCount()).isEqualTo(plan.readyCount());

            Problem replan = Replans.disturbed(undisturbed, seed);
            Oracle oracle = new CpSatOracle(replan);
            Plan revised = verifiedPlan(replan, AMPLE);
            assertThat(priorityReady(replan, revised)).isEqualTo(oracle.priority());
            assertThat(revised.readyCount())
                    .isEqualTo(oracle.optimum(replan.goal()).count());
        });
    }

    /** Every setting at once. The verifier judges the plan, and the plan with its optional tasks left out. */
    @TestFactory
    Stream<DynamicTest> theNeededTasksAloneReadyTheSameSystems() {
        return Seeds.each(8, HangarOptimalityTest::withSettings, (problem, seed) -> {
            SolveOptions options = SolveOptions.steps(40_000).withSeed(seed);
            Plan plan = verifiedPlan(problem, options);
            assertThat(Planner.plan(RandomProblems.shuffled(problem, seed), options))
                    .isEqualTo(plan);

            List<Task> needed = newTasks(problem, plan).stream()
                    .filter(task -> task.purpose().needed() || task.access() != null)
                    .toList();
            assertThat(readyAfter(problem, plan, needed)).containsAll(readyAfter(problem, plan, plan.tasks()));
            for (Task task :
                    needed.stream().filter(task -> task.access() == null).toList()) {
                assertThat(readyAfter(
                                problem,
                                plan,
                                needed.stream()
                                        .filter(other -> !other.equals(task))
                                        .toList()))
                        .as("ready without %s", task)
                        .doesNotContain(task.system());
            }
        });
    }

    private static Problem withSettings(long seed) {
        return HangarRules.midsize(seed).toBuilder()
                .taskSpread(seed % 4 < 2 ? 0 : 0.3)
                .minGain(seed % 3 == 0 ? 0.01 : 0)
                .outlook(seed % 8 < 4 ? new Outlook(12, List.of()) : null)
                .build();
    }

    private static List<String> readyAfter(Problem problem, Plan plan, List<Task> tasks) {
        double floor =
                problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : plan.lowestReliability();
        return Appraisal.of(problem, tasks, floor).systems().stream()
                .filter(SystemOutcome::ready)
                .map(SystemOutcome::id)
                .toList();
    }
}
