package io.fleetmend.core;

import static io.fleetmend.core.Hangars.OPTIONS;
import static io.fleetmend.core.Hangars.crew;
import static io.fleetmend.core.Hangars.system;
import static io.fleetmend.core.Hangars.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.plan.LikelyReady;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Plans for task times that vary. */
class TaskSpreadTest {
    @Test
    void theEstimateIsTheChanceThatTheWorkBeforeLeavesTime() {
        // The second task starts if the first takes at most 25 of its 20 minutes: ln 1.25 is 0.907 deviations above the
        // median.
        Plan plan = Planner.plan(
                with(9, system("a", -1).build(), system("b", -1).build())
                        .breakMinutes(45)
                        .taskSpread(0.3)
                        .build(),
                OPTIONS);

        assertThat(plan.likelyReady().mean()).isCloseTo(1.818, within(0.02));
        assertThat(plan.likelyReady().low()).isEqualTo(1);
        assertThat(plan.status()).as("the likely count is not proven").isEqualTo(Plan.Status.FEASIBLE);
        assertThat(plan.bound().readyCount()).isEqualTo(2);
    }

    @Test
    void theLongTaskGoesLastSinceWhatIsBegunIsFinished() {
        Component slow = Component.of("m0", "motor", 1, false).toBuilder()
                .overrides(new Component.Overrides(null, null, 100, null, null))
                .build();
        Plan plan = Planner.plan(
                with(9, new FleetSystem("a", List.of(slow)), system("b", -1).build())
                        .breakMinutes(135)
                        .taskSpread(0.3)
                        .build(),
                OPTIONS);

        assertThat(plan.tasks()).extracting(Task::system).containsExactly("b", "a");
    }

    @Test
    void withTimeToSpareThePlanIsProven() {
        Problem problem = with(9, system("a", -1, 50).build(), system("b", -1).build())
                .breakMinutes(600)
                .build();
        Plan plan = Planner.plan(problem.toBuilder().taskSpread(0.3).build(), OPTIONS);

        assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
        assertThat(plan.likelyReady()).isEqualTo(new LikelyReady(2, 2));
        assertThat(Planner.plan(problem, OPTIONS))
                .returns(null, Plan::likelyReady)
                .returns(plan.tasks(), Plan::tasks);
    }

    @Test
    void theFloorGivesWaySoThatTheRequiredSystemsAreLikelyToFly() {
        FleetSystem[] systems = IntStream.range(0, 8)
                .mapToObj(n -> system("s" + n, 10 + n, 30 + n, 50 + n).build())
                .toArray(FleetSystem[]::new);
        Problem problem = with(99, systems)
                .goal(new Goal.LowestReliability(8))
                .technicians(crew(4))
                .breakMinutes(120)
                .build();

        Plan packed = Planner.plan(problem, OPTIONS);
        Plan likely = Planner.plan(problem.toBuilder().taskSpread(0.3).build(), SolveOptions.steps(1_000_000));

        assertThat(likely.likelyReady().mean()).isGreaterThan(7.9);
        assertThat(likely.lowestReliability())
                .isLessThan(packed.lowestReliability())
                .isGreaterThan(0.9);
        assertThat(likely.bound().lowestReliability()).isGreaterThanOrEqualTo(packed.lowestReliability());
    }
}
