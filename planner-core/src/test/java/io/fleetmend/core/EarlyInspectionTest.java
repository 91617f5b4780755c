package io.fleetmend.core;

import static io.fleetmend.core.Hangars.crew;
import static io.fleetmend.core.Hangars.system;
import static io.fleetmend.core.Hangars.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.oracle.Replans;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Forty systems bought on one day. Each needs an inspection after ten missions, and a break has time for six. */
class EarlyInspectionTest {
    private static final SolveOptions OPTIONS = SolveOptions.steps(50_000).withoutAdditions();
    private static final Inspection CHECK =
            Inspection.builder().id("check").minutes(20).everyHours(100.0).build();

    @Test
    void noSortieIsLostAndTheIntervalsAreUsedUpOnceTheFleetIsSpread() {
        int[] hours = new int[40];
        List<Integer> hoursAtInspection = new ArrayList<>();
        for (int mission = 0; mission < 40; mission++) {
            Plan plan = Planner.plan(fleet(hours, 40 - mission), OPTIONS);
            assertThat(plan.readyCount()).as("ready for mission %d", mission).isEqualTo(40);
            for (Task task : plan.tasks()) {
                int system = Integer.parseInt(task.system());
                hoursAtInspection.add(hours[system]);
                hours[system] = 0;
            }
            Arrays.setAll(hours, system -> hours[system] + 10);
        }

        assertThat(hoursAtInspection.get(0))
                .as("the first, which leaves seven more breaks for the rest")
                .isBetween(30, 40);
        assertThat(hoursAtInspection.subList(40, hoursAtInspection.size())).allMatch(flown -> flown >= 80);
    }

    @Test
    void nothingIsInspectedEarlyIfTheCampaignEndsFirstOrThereIsNoOutlook() {
        assertThat(Planner.plan(fleet(all(80), 2), OPTIONS).tasks()).isEmpty();
        assertThat(Planner.plan(fleet(all(80), 3).withOutlook(null), OPTIONS).tasks())
                .isEmpty();
        assertThat(Planner.plan(fleet(all(80), 3), OPTIONS).tasks())
                .hasSize(6)
                .allMatch(task -> task.purpose().reason() == Task.Reason.INSPECTION_EARLY
                        && !task.purpose().needed());
    }

    @Test
    void aReplanKeepsThoseThatArePending() {
        Problem problem = fleet(all(80), 3);
        Plan plan = Planner.plan(problem, OPTIONS);

        assertThat(Planner.plan(Replans.at(problem, plan, 10), OPTIONS).tasks())
                .containsExactlyInAnyOrderElementsOf(plan.tasks());
    }

    private static int[] all(int hours) {
        return IntStream.generate(() -> hours).limit(40).toArray();
    }

    private static Problem fleet(int[] hours, int missions) {
        FleetSystem[] systems = IntStream.range(0, hours.length)
                .mapToObj(n -> system(Integer.toString(n), 0)
                        .inspections(List.of(new InspectionClock("check", hours[n], 0, 0, false)))
                        .build())
                .toArray(FleetSystem[]::new);
        return with(0, systems)
                .technicians(crew(2))
                .inspections(List.of(CHECK))
                .outlook(new Outlook(missions, List.of()))
                .partTypes(List.of(PartType.of("motor", new Weibull(1, 1e6), 20)))
                .build();
    }
}
