package io.fleetmend.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Among plans that are equally good, the timetable is one that people like. */
class TimetableTest {
    private static final PartType MOTOR =
            PartType.of("motor", new Weibull(1, 1000), 10).withStock(1000, List.of());
    private static final SolveOptions OPTIONS = SolveOptions.steps(50_000).withoutAdditions();

    @Test
    void theWorkIsSharedSoThatItEndsEarly() {
        Plan plan = Planner.plan(fleet(6, 2, 3, 600, MOTOR), OPTIONS);

        assertThat(plan.tasks()).hasSize(12).allMatch(task -> task.endMinute() <= 40);
    }

    @Test
    void aTechnicianStaysWithOneSystem() {
        Plan plan = Planner.plan(fleet(8, 3, 4, 120, MOTOR), OPTIONS);

        assertThat(plan.readyCount()).isEqualTo(8);
        assertThat(plan.tasks().stream()
                        .map(task -> List.of(task.system(), task.technicians()))
                        .distinct())
                .hasSize(8);
    }

    @Test
    void aSystemIsClosedWhenItsWorkIsDoneNotAtTheEndOfTheBreak() {
        Plan plan = Planner.plan(fleet(4, 1, 1, 600, MOTOR.withShopRules(Labour.ANYONE, "shell")), OPTIONS);

        assertThat(plan.systems()).extracting(SystemOutcome::readyAtMinute).containsExactlyInAnyOrder(15, 30, 45, 60);
    }

    @Test
    void shiftsAreFilledToTheMinuteWhenTheCountNeedsIt() {
        // Each shift of 31 minutes is filled only by 10 + 7 + 7 + 7; taking the longest first wastes a minute.
        PartType radio = PartType.of("radio", new Weibull(1, 1000), 7).withStock(1000, List.of());
        List<FleetSystem> systems = IntStream.range(0, 40)
                .mapToObj(n ->
                        new FleetSystem("s" + n, List.of(Component.of("part", n < 10 ? "motor" : "radio", 0, false))))
                .toList();
        Problem problem =
                fleet(1, 1, 10, 31, MOTOR).withPartTypes(List.of(MOTOR, radio)).withSystems(systems);

        assertThat(Planner.plan(problem, OPTIONS).readyCount()).isEqualTo(40);
    }

    @Test
    void neededWorkComesBeforeOptionalWorkInEveryShift() {
        PartType worn = PartType.of("motor", new Weibull(3, 100), 10).withStock(1000, List.of());
        List<FleetSystem> systems = IntStream.range(0, 12)
                .mapToObj(n -> new FleetSystem(
                        "s" + n,
                        List.of(
                                Component.of("left", "motor", 50, true),
                                Component.of("right", "motor", 50, n % 2 == 0))))
                .toList();

        Plan plan = Planner.plan(fleet(1, 1, 3, 60, worn).withSystems(systems), OPTIONS);

        assertThat(plan.tasks()).hasSize(18);
        assertThat(plan.tasks())
                .filteredOn(task -> task.purpose().needed())
                .hasSize(6)
                .allMatch(task -> task.endMinute() <= 20);
    }

    @Test
    void oneSystemsWorkIsSharedWhenOthersWouldStandIdle() {
        Plan plan = Planner.plan(fleet(1, 12, 3, 120, MOTOR), OPTIONS);

        assertThat(plan.explanation().loads())
                .extracting(Explanation.Load::busyMinutes)
                .containsExactly(40, 40, 40);
    }

    private static Problem fleet(int systems, int failedEach, int technicians, int minutes, PartType type) {
        List<Component> parts = IntStream.range(0, failedEach)
                .mapToObj(n -> Component.of("slot" + n, type.id(), 0, false))
                .toList();
        return new Problem(
                "fleet",
                new Mission(1, null),
                minutes,
                new Goal.ReadyCount(0.5),
                Cannibalization.OFF,
                List.of(type),
                List.of(new Access("shell", 2, 3, null, Labour.ANYONE)),
                IntStream.range(0, technicians)
                        .mapToObj(n -> Technician.of("t" + n))
                        .toList(),
                IntStream.range(0, systems)
                        .mapToObj(n -> new FleetSystem("s" + n, parts))
                        .toList(),
                null,
                null);
    }
}
