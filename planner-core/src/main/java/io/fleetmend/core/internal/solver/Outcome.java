package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Solution;
import org.jspecify.annotations.Nullable;

/**
 * What a search found and proved.
 *
 * @param cap the most hazard that a ready system has room for: the goal's floor, or the one that was reached
 * @param secondBound on the goal's second level, for the solution's ready count
 * @param countPrices what things are worth in ready systems, if the search needed to know
 * @param valuePrices what they are worth in expected survivors, likewise
 */
public record Outcome(
        Instance instance,
        Solution solution,
        double cap,
        int countBound,
        double secondBound,
        @Nullable Prices countPrices,
        @Nullable Prices valuePrices) {}
