package io.fleetmend.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SecondCoreTest {

    @Test
    void aStepBudgetGivesTheSamePlanWhenEveryCoreIsTaken() {
        for (long seed = 0; seed < 4; seed++) {
            Problem problem = RandomProblems.midsize(seed);
            Supplier<Plan> solve = () -> Planner.plan(problem, SolveOptions.steps(200_000));
            assertThat(withCoresTaken(Runtime.getRuntime().availableProcessors(), solve))
                    .isEqualTo(solve.get());
        }
    }

    @Test
    void noThreadIsStartedWhenEveryCoreIsTaken() {
        Function<Budget, Thread> where = share -> Thread.currentThread();
        assertThat(withCoresTaken(
                        Runtime.getRuntime().availableProcessors(),
                        () -> SecondCore.both(Budget.ofSteps(10), 10, where, where)))
                .containsOnly(Thread.currentThread());
    }

    @Test
    void whatBothSpendIsSpent() {
        Budget budget = Budget.ofSteps(100);
        Function<Budget, Long> spendAll = share -> {
            share.spend(share.size());
            return share.size();
        };
        assertThat(SecondCore.both(budget, 30, spendAll, spendAll)).containsExactly(30L, 30L);
        assertThat(SecondCore.both(budget, 30, spendAll, spendAll)).containsExactly(20L, 20L);
        assertThat(budget.isOver()).isTrue();
    }

    @Test
    void aFailureOfTheSecondSearchReachesTheCaller() {
        assertThatIllegalStateException()
                .isThrownBy(() -> SecondCore.both(Budget.ofSteps(10), 10, share -> 1, share -> {
                    throw new IllegalStateException("broken");
                }))
                .withMessageContaining("broken");
    }

    private static <T> T withCoresTaken(int cores, Supplier<T> work) {
        return cores == 0 ? work.get() : SecondCore.solving(() -> withCoresTaken(cores - 1, work));
    }
}
