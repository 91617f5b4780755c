package io.fleetmend.core;

import static io.fleetmend.core.Hangars.OPTIONS;
import static io.fleetmend.core.Hangars.crew;
import static io.fleetmend.core.Hangars.system;
import static io.fleetmend.core.Hangars.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import io.fleetmend.core.task.Task.Destination;
import io.fleetmend.core.task.Task.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What each task says of itself, and which tasks are not worth doing. */
class PurposeTest {
    @Test
    void eachChangeSaysWhyAndWhereTheOldPartGoes() {
        Component.Builder part = Component.of("m0", "motor", 1, true).toBuilder();
        Plan plan = Planner.plan(
                with(
                                9,
                                system("failed", -1).build(),
                                system("old", 495).build(),
                                system("worn", 400).build(),
                                system("used", 50).build(),
                                new FleetSystem(
                                        "stale", List.of(part.ageDays(100).build())),
                                new FleetSystem(
                                        "bare",
                                        List.of(part.working(false).empty(true).build())))
                        .technicians(crew(2))
                        .build(),
                OPTIONS);

        assertThat(plan.tasks())
                .extracting(
                        Task::system,
                        task -> task.purpose().reason(),
                        task -> task.purpose().needed(),
                        task -> task.purpose().oldPart())
                .containsExactlyInAnyOrder(
                        tuple("failed", Reason.FAILED, true, Destination.UNSERVICEABLE),
                        tuple("old", Reason.LIFE_LIMIT, true, Destination.SCRAP),
                        tuple("stale", Reason.CALENDAR_LIMIT, true, Destination.SCRAP),
                        tuple("worn", Reason.FLOOR, true, Destination.SHELF),
                        tuple("used", Reason.PREVENTIVE, false, Destination.SHELF),
                        tuple("bare", Reason.EMPTY, true, null));
        assertThat(PlanJson.read(PlanJson.write(plan))).isEqualTo(plan);
    }

    @Test
    void aWorkingPartStaysUnlessChangingItGainsEnoughOrTheFloorNeedsIt() {
        // A new motor adds 0.019 to the first and 0.094 to the second.
        Problem problem = with(9, system("a", 10).build(), system("b", 50).build())
                .minGain(0.05)
                .build();
        assertThat(Planner.plan(problem, OPTIONS).tasks())
                .extracting(Task::system)
                .containsExactly("b");

        assertThat(Planner.plan(problem.withGoal(new Goal.ReadyCount(0.98)), OPTIONS)
                        .tasks())
                .extracting(Task::system)
                .containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void anInspectionThatNobodyCanDoIsNamedWithTheSkillToAdd() {
        Inspection spar = Inspection.builder()
                .id("spar")
                .minutes(5)
                .labour(new Labour(1, "ndt"))
                .build();
        Plan plan = Planner.plan(
                with(
                                0,
                                system("a", 1)
                                        .inspections(List.of(new InspectionClock("spar", 0, 0, 0, true)))
                                        .build())
                        .inspections(List.of(spar))
                        .build(),
                OPTIONS);

        assertThat(plan.systems().get(0).grounding().detail())
                .isEqualTo("the inspection spar needs a technician with the skill ndt, and the crew has none");
        assertThat(plan.explanation().additions().get(0).text())
                .isEqualTo("1 more technician with the skill ndt: 1 more system ready");
    }
}
