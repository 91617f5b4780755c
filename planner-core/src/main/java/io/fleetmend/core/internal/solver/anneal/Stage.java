package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One run of OptaPlanner's local search, at one temperature and one set of penalties. */
final class Stage {
    private static final int COPIED_IN_A_STEP = 2000;

    final Penalties penalties;
    /** In expected survivors. */
    final double temperature;

    final SplittableRandom random;
    final Budget budget;

    /** Ends the run. */
    Runnable stop = () -> {};
    /** The working state, from the moment the score is first calculated. */
    @Nullable
    Ledger ledger;
    /** The best feasible state that a step reached. */
    Repair @Nullable [] bestFeasible;

    double bestValue = Double.NEGATIVE_INFINITY;

    Stage(Penalties penalties, double temperature, SplittableRandom random, Budget budget) {

        this.penalties = penalties;
        this.temperature = temperature;

        this.random = random;
        this.budget = budget;
    }

    void observe(Ledger state) {
        if (state.violatorCount() == 0 && state.value() > bestValue && !state.isOverdrawn()) {
            bestValue = state.value();
            bestFeasible = state.repairs.clone();
            budget.spend(state.repairs.length / COPIED_IN_A_STEP);
        }
    }
}
