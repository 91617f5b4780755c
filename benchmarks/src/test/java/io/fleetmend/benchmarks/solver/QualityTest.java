package io.fleetmend.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the search's quality on fleets too large for an oracle. Step budgets make it the same on any machine. */
class QualityTest {
    private static final SolveOptions OPTIONS = SolveOptions.steps(800_000).withoutAdditions();

    @ParameterizedTest
    @EnumSource
    void everyShapeEndsCloseToItsBound(Shape shape) {
        assertClose(Planner.plan(shape.fleet(shape == Shape.AIRCRAFT ? 60 : 150, 1), OPTIONS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strict-300",
                "damage-1000",
                "shop-damage-100",
                "shop-crew-short-100-age-reduction",
                "floor-damage-100"
            })
    void quadcoptersEndCloseToTheirBound(String name) {
        assertClose(Planner.plan(Quadcopters.named(name, 1), OPTIONS));
    }

    /** Prices from a sample must not leave a large fleet with the trivial bound, whichever part is short in it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aLargeFleetHasAUsefulBoundEarly(int seed) {
        Plan plan = Planner.plan(
                Quadcopters.named("damage-3000", seed),
                SolveOptions.steps(400_000).withoutAdditions());
        assertThat(Standing.of(plan).gapTo(Standing.boundOf(plan))).isLessThan(0.01);
    }

    /** These plans fill their shifts, so the order of the tasks decides. */
    @ParameterizedTest
    @ValueSource(strings = {"damage-100", "shop-damage-100"})
    void aPlanForOverrunsLosesFewSystems(String name) {
        Plan plan = Planner.plan(
                Quadcopters.named(name, 1).toBuilder().taskSpread(0.3).build(), OPTIONS);
        assertThat(plan.likelyReady().mean()).isGreaterThan(0.93 * plan.bound().readyCount());
    }

    private static void assertClose(Plan plan) {
        Standing reached = Standing.of(plan);
        Standing bound = Standing.boundOf(plan);

        assertThat(bound.count())
                .as("bound on the count")
                .isLessThanOrEqualTo(reached.count() + Math.max(1, reached.count() / 50));
        assertThat(bound.second()).as("bound on the second level").isLessThan(1.005 * reached.second());
    }
}
