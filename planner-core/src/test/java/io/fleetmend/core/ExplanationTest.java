package io.fleetmend.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static final PartType BATTERY =
            PartType.of("battery", new Weibull(1, 1), 5).withLife(new Weibull(3, 100), Unit.HOURS, 60.0);
    private static final SolveOptions OPTIONS = SolveOptions.steps(500_000);

    @Test
    void partsWithThreeMissionsOrFewerLeftAreListedSoonestFirst() {
        Plan plan = Planner.plan(fleet(0, 10, 45, 54), OPTIONS);

        assertThat(plan.explanation().nearLifeLimit())
                .containsExactly(
                        new Explanation.NearLimit("s2", "pack", "battery", 54, 60, 1),
                        new Explanation.NearLimit("s1", "pack", "battery", 45, 60, 3));
    }

    @Test
    void emptyingAShelfOnPartsThatStillWorkIsSaid() {
        assertThat(Planner.plan(fleet(1, 40), OPTIONS).explanation().notes())
                .singleElement()
                .asString()
                .contains("battery (1 of 1)", "outlook");
        assertThat(Planner.plan(fleet(2, 40), OPTIONS).explanation().notes()).isEmpty();
    }

    @Test
    void anAdditionAsksOnlyForWhatItsPlanUses() {
        Problem problem = fleet(3, 70, 70, 70).withCrew(12, List.of(Technician.of("t")));

        assertThat(Planner.plan(problem, OPTIONS).explanation().additions())
                .extracting(Explanation.Addition::text)
                .containsExactlyInAnyOrder(
                        "3 more minutes: 1 more system ready", "1 more technician: 1 more system ready");
    }

    @Test
    void theFallbackFliesWhatNeedsNoWorkAndSaysWhy() {
        Plan plan = Planner.fallback(fleet(5, 10, 70), "the solver failed");

        assertThat(plan.tasks()).isEmpty();
        assertThat(plan.readyCount()).isEqualTo(1);
        assertThat(plan.status()).isEqualTo(Plan.Status.FEASIBLE);
        assertThat(plan.explanation().notes()).first().isEqualTo("the solver failed");
    }

    private static Problem fleet(int spares, double... ages) {
        List<FleetSystem> systems = IntStream.range(0, ages.length)
                .mapToObj(n -> new FleetSystem("s" + n, List.of(Component.of("pack", "battery", ages[n], true))))
                .toList();
        return new Problem(
                "fleet",
                new Mission(5, null),
                60,
                new Goal.ReadyCount(0.5),
                Cannibalization.OFF,
                List.of(BATTERY.withStock(spares, List.of())),
                List.of(),
                List.of(Technician.of("t")),
                systems,
                null,
                null);
    }
}
