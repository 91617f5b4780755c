package io.fleetmend.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.fleetmend.benchmarks.peer.CpSat;
import io.fleetmend.benchmarks.peer.GreedyRule;
import io.fleetmend.benchmarks.peer.Milp;
import io.fleetmend.benchmarks.peer.Peer;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A comparison is worth something only if the peers are right and not feeble. A run verifies each of their plans. */
class RivalTest {
    /** The exact peers end on proof long before. */
    private static final Duration AMPLE = Duration.ofMinutes(2);

    @ParameterizedTest
    @ValueSource(strings = {"damage-10", "crew-short-10-age-reduction"})
    void theMilpComesCloseToTheProductOnASmallFleet(String fleet) {
        assertThat(gap(Milp.POOLED, fleet)).isLessThan(0.005);
    }

    @ParameterizedTest
    @ValueSource(strings = {"long-jobs-20", "trades-12"})
    void thePackedMilpReadiesAsManyAsTheProductWhereShiftsDecide(String fleet) {
        assertThat(gap(Milp.PACKED, fleet)).isLessThan(0.005);
    }

    @Test
    void cpSatComesCloseToTheProductOnASmallShop() {
        assertThat(gap(new CpSat(), "shop-spares-short-2-age-reduction")).isLessThan(0.005);
    }

    @Test
    void theGreedyRuleIsAStrongStart() {
        assertThat(gap(new GreedyRule(), "spares-short-100")).isLessThan(0.02);
    }

    @Test
    void aPlanThatBreaksARuleEndsTheBenchmark() {
        Peer cheat = new Peer() {
            @Override
            public String label() {
                return "cheat";
            }

            @Override
            public void solve(Problem problem, Duration limit, int seed, Consumer<Supplier<List<Task>>> found) {
                found.accept(
                        () -> List.of(Task.replace("d00001", "motor-1", null).scheduled(List.of("t0"), 0, 1)));
            }
        };
        assertThatIllegalStateException()
                .isThrownBy(() -> new Contender.Rival(cheat).run(Quadcopters.named("damage-10", 1), AMPLE, 1))
                .withMessageContaining("cheat broke a rule");
    }

    private static double gap(Peer peer, String fleet) {
        Problem problem = Shape.named(fleet, 1).orElseGet(() -> Quadcopters.named(fleet, 1));
        Plan own = Planner.plan(problem, SolveOptions.steps(50_000).withoutAdditions());
        assertThat(own.tasks()).isNotEmpty();
        return new Contender.Rival(peer).run(problem, AMPLE, 1).result().gapTo(Standing.of(own));
    }
}
