package io.fleetmend.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Seeds;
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
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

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
    void partsThatHelpOnlyTogetherAreAdvisedTogetherEvenWithNoBudget() {
        PartType motor = PartType.of("motor", new Weibull(2, 200), 5);
        List<Component> bothFailed =
                List.of(Component.of("pack", "battery", 10, false), Component.of("motor", "motor", 10, false));
        Problem problem = fleet(0, 10).toBuilder()
                .partTypes(List.of(BATTERY, motor))
                .systems(List.of(new FleetSystem("a", bothFailed), new FleetSystem("b", bothFailed)))
                .build();

        for (SolveOptions options : List.of(OPTIONS, SolveOptions.steps(0), SolveOptions.timeLimit(Duration.ZERO))) {
            assertThat(Planner.plan(problem, options).explanation().additions())
                    .singleElement()
                    .satisfies(addition -> {
                        assertThat(addition.text())
                                .isEqualTo("1 more battery and 1 more motor together: 1 more system ready");
                        assertThat(addition.together()).isEqualTo(Map.of("battery", 1, "motor", 1));
                    });
        }
    }

    @Test
    void emptyShelvesAreAdvisedWhateverTheLimit() {
        double[] ages =
                IntStream.range(0, 1000).mapToDouble(n -> n % 3 == 0 ? 70 : 10).toArray();

        assertThat(Planner.plan(fleet(0, ages).withCrew(240, List.of(Technician.of("t"))), SolveOptions.steps(0))
                        .explanation()
                        .additions())
                .extracting(Explanation.Addition::text)
                .containsExactly("20 more battery: 20 more systems ready");
    }

    @TestFactory
    Stream<DynamicTest> planningWithTheAdvisedSparesReadiesWhatTheyPromise() {
        return Seeds.each(12, RandomProblems::midsize, (problem, seed) -> {
            Plan plan = Planner.plan(problem, SolveOptions.steps(20_000));
            for (Explanation.Addition addition : plan.explanation().additions()) {
                if (addition.resource() == Explanation.Resource.SPARES && problem.goal() instanceof Goal.ReadyCount) {
                    Problem richer = problem.withPartTypes(problem.partTypes().stream()
                            .map(type -> type.withStock(
                                    type.spares()
                                            + (type.id().equals(addition.subject())
                                                    ? addition.amount()
                                                    : addition.together().getOrDefault(type.id(), 0)),
                                    type.usedSpares()))
                            .toList());
                    assertThat(Planner.plan(richer, SolveOptions.steps(100_000).withoutAdditions())
                                    .readyCount())
                            .as(addition.text())
                            .isGreaterThanOrEqualTo(plan.readyCount() + addition.readyCountGain());
                }
            }
        });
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
