package io.fleetmend.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.oracle.Choices;
import io.fleetmend.core.oracle.Oracle;
import io.fleetmend.core.oracle.Oracle.Answer;
import io.fleetmend.core.oracle.Oracle.Question;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What every plan owes its problem, and what it owes the oracle. */
final class PlanAssertions {
    /** Ample for a small problem, which ends on proof long before. */
    static final SolveOptions AMPLE = SolveOptions.steps(2_000_000).withoutAdditions();

    static final double TOLERANCE = 1e-6;

    private PlanAssertions() {}

    static Plan verifiedPlan(Problem problem, SolveOptions options) {
        Plan plan = Planner.plan(problem, options);
        assertThat(PlanVerifier.faults(problem, plan)).isEmpty();
        return plan;
    }

    static List<Task> newTasks(Problem problem, Plan plan) {
        int kept = problem.underway() == null ? 0 : problem.underway().kept().size();
        return plan.tasks().subList(kept, plan.tasks().size());
    }

    static int priorityReady(Problem problem, Plan plan) {
        Set<String> first = problem.systems().stream()
                .filter(FleetSystem::priority)
                .map(FleetSystem::id)
                .collect(Collectors.toSet());
        return (int) plan.systems().stream()
                .filter(system -> system.ready() && first.contains(system.id()))
                .count();
    }

    static void assertOptimal(Problem problem, Plan plan, Oracle oracle) {
        Answer best = oracle.optimum(problem.goal());
        assertThat(priorityReady(problem, plan)).as("priority systems").isEqualTo(oracle.priority());
        if (problem.goal() instanceof Goal.LowestReliability) {
            assertThat(plan.lowestReliability()).as("lowest reliability").isCloseTo(best.lowest(), within(TOLERANCE));
        }
        assertThat(plan.readyCount()).as("ready count").isEqualTo(best.count());
        assertThat(plan.expectedSurvivors()).as("survivors").isCloseTo(best.survivors(), within(TOLERANCE));
    }

    static void assertLeastWork(Problem problem, Plan plan, Oracle oracle) {
        double floor =
                problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : plan.lowestReliability();
        Answer least = oracle.best(Question.leastWork(plan.readyCount(), floor, plan.expectedSurvivors()));
        assertThat(Oracle.work(newTasks(problem, plan))).as("work").isEqualTo(Oracle.work(least.tasks()));
    }

    /** The verifier ties the status to the bound, so a true bound also rules out a false claim of optimality. */
    static void assertBoundIsTrue(Problem problem, Plan plan, Oracle oracle) {
        Bound bound = plan.bound();
        if (problem.goal() instanceof Goal.LowestReliability goal) {
            int reachable = oracle.countFor(goal);
            assertThat(bound.readyCount()).as("bound on the count").isGreaterThanOrEqualTo(reachable);
            // A plan that claims to be optimal claims that no fewer systems, if enough, have a higher floor.
            int count = plan.status() == Plan.Status.OPTIMAL ? reachable : plan.readyCount();
            assertThat(bound.lowestReliability())
                    .as("bound on the floor of %d systems", count)
                    .isGreaterThanOrEqualTo(
                            oracle.best(Question.highestFloor(count)).lowest() - TOLERANCE);
        } else if (problem.goal() instanceof Goal.ReadyCount goal) {
            double floor = goal.minReliability();
            assertThat(bound.readyCount())
                    .as("bound on the count")
                    .isGreaterThanOrEqualTo(
                            oracle.best(Question.mostReady(floor)).count());
            assertThat(bound.expectedSurvivors())
                    .as("bound on the survivors of %d systems", plan.readyCount())
                    .isGreaterThanOrEqualTo(oracle.best(Question.mostSurvivors(plan.readyCount(), floor))
                                    .survivors()
                            - TOLERANCE);
        }
    }

    static void assertEveryTaskGains(Problem problem, Plan plan) {
        List<Task> tasks = newTasks(problem, plan);
        Set<String> ready = plan.systems().stream()
                .filter(SystemOutcome::ready)
                .map(SystemOutcome::id)
                .collect(Collectors.toSet());
        for (Task task : tasks) {
            switch (task.kind()) {
                case INSPECT -> {}
                case REPLACE, CANNIBALIZE ->
                    assertThat(Choices.survivalAfter(problem, task))
                            .as("survival after %s", task)
                            .isGreaterThan(1e-13
                                    + Choices.survivalAsItIs(
                                            problem, Choices.component(problem, task.system(), task.slot())));
                case OPEN ->
                    assertThat(tasks).as("work behind %s", task).anyMatch(other -> isBehind(problem, other, task));
                case CLOSE -> assertThat(ready).as("systems worth %s", task).contains(task.system());
            }
        }
    }

    private static boolean isBehind(Problem problem, Task task, Task open) {
        return (open.system().equals(task.system()) || open.system().equals(task.donorSystem()))
                && Choices.coversOver(problem, task).stream()
                        .anyMatch(cover -> cover.id().equals(open.access()));
    }
}
