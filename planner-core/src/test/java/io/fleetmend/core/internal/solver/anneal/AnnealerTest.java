package io.fleetmend.core.internal.solver.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.problem.Problem;
import java.util.EnumSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.config.solver.EnvironmentMode;

class AnnealerTest {
    /** In this mode OptaPlanner throws when the incremental score differs from a fresh one, or an undo is not exact. */
    private static final Engine ASSERTING = new Engine(EnvironmentMode.FULL_ASSERT);

    @Test
    void theIncrementalScoreSurvivesOptaPlannersAssertions() {
        int tasks = 0;
        for (long seed = 0; seed < 24; seed++) {
            Problem problem = seed % 2 == 0 ? RandomProblems.midsize(seed) : RandomProblems.smallShop(seed);
            Instance instance = new Instance(problem);
            double cap = Fleet.capAt(0.6);
            Relaxation relaxation = new Relaxation(instance);
            Budget budget = Budget.ofSteps(100_000);
            int count =
                    (int) relaxation.minimize(Question.readyCount(cap), null, Relaxation.Effort.ROUGH, 0, budget).bound;
            Prices prices =
                    relaxation.minimize(Question.survivors(cap, count, true), null, Relaxation.Effort.ROUGH, 0, budget);
            Annealer annealer =
                    new Annealer(instance, EnumSet.allOf(Feature.class), new SplittableRandom(seed), () -> ASSERTING);

            Solution solution = annealer.round(new Annealer.Aim(prices, count, cap, cap), null, Budget.ofSteps(5_000));

            assertThat(solution.count).as("seed %d", seed).isLessThanOrEqualTo(count);
            assertThat(solution.worstHazard).isLessThanOrEqualTo(cap);
            assertThat(solution.timetable.isComplete()).isTrue();
            tasks += solution.timetable.work.items.size();
        }
        assertThat(tasks).as("the problems need work").isGreaterThan(100);
    }
}
