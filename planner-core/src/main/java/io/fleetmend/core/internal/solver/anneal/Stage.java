package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One run of OptaPlanner's local search, at one temperature and one set of weights. */
final class Stage {
    final Weights weights;
    /** In expected survivors. */
    final double temperature;
    /** Whether the score builds the timetable. */
    final boolean timed;

    final Set<Feature> features;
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

    Stage(
            Weights weights,
            double temperature,
            boolean timed,
            Set<Feature> features,
            SplittableRandom random,
            Budget budget) {
        this.weights = weights;
        this.temperature = temperature;
        this.timed = timed;
        this.features = features;
        this.random = random;
        this.budget = budget;
    }

    void observe(Ledger state) {
        if (state.violatorCount() == 0 && state.value() > bestValue && !state.isOverdrawn()) {
            bestValue = state.value();
            bestFeasible = state.repairs.clone();
            budget.spend(state.repairs.length / 2000);
        }
    }
}
