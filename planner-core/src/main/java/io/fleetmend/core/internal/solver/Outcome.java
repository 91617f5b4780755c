package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Solution;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a search found and proved. The bounds hold for plans that meet the instance's quota of priority systems.
 *
 * @param cap the most hazard that a ready system has room for: the goal's floor, or the one that was reached
 * @param priorityBound no plan readies more priority systems
 * @param secondBounds on the goal's second level, by ready count
 * @param countPrices what things are worth in ready systems, if the search needed to know
 * @param valuePrices what they are worth in expected survivors, likewise
 */
public record Outcome(
        Instance instance,
        Solution solution,
        double cap,
        int priorityBound,
        int countBound,
        IntToDoubleFunction secondBounds,
        @Nullable Prices countPrices,
        @Nullable Prices valuePrices) {
    /** For the solution's ready count. */
    public double secondBound() {
        return secondBounds.applyAsDouble(solution.count);
    }

    /** Another plan of the instance, under the same bounds. */
    public Outcome with(Solution other, double itsCap) {
        return new Outcome(instance, other, itsCap, priorityBound, countBound, secondBounds, countPrices, valuePrices);
    }
}
