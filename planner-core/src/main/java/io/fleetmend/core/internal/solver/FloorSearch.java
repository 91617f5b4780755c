package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Annealer;
import io.fleetmend.core.internal.solver.anneal.Feature;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation.Effort;
import io.fleetmend.core.internal.solver.exact.Target;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Solution;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the highest floor for one ready count. It works in hazard: the floor is the cap of the worst system. */
final class FloorSearch {
    /** Hazards closer than this count as equal; well within the 1e-6 that a proof needs. */
    private static final double PRECISION = 2e-7;

    private final Workbench bench;
    private final int count;
    private final Consumer<Solution> onImprovement;
    private Solution best;
    /** No plan of this count has every system below this hazard. */
    private double leastCap;
    /** Where between that bound and the best plan the next round aims, from 0 at the bound to 1. */
    private double caution = 0.1;

    private @Nullable Prices countPrices;
    private @Nullable Prices guide;

    /** The start has at least this many ready systems, and the count is at least 1. */
    FloorSearch(Workbench bench, int count, Solution start, Consumer<Solution> onImprovement) {
        this.bench = bench;
        this.count = count;
        this.onImprovement = onImprovement;
        best = start;
    }

    Solution best() {
        return best;
    }

    double floorBound() {
        return StrictMath.exp(-leastCap);
    }

    void run(Budget budget) {
        offer(bench.adapted(withoutWorst(), capOfBest(), count, budget));
        long effort = bench.firstEffort();
        for (int round = 0; round == 0 || (!budget.isOver() && !isProven()); round++) {
            if (round < 2) {
                raiseBound(round == 0 ? Effort.ROUGH : Effort.FINE, budget.slice(0.2));
            }
            if (bench.isSmall()) {
                prove(budget.slice(0.7, Workbench.exactEffort(effort)));
            }
            if (!isProven() && !budget.isOver()) {
                anneal(round, budget.slice(0.35), effort);
            }
            effort = Math.min(effort + effort / 2, Long.MAX_VALUE >> 8);
        }
    }

    boolean isProven() {
        return floorBound() - best.lowestReliability() <= 2 * PRECISION;
    }

    private void offer(Solution solution) {
        if (solution.count >= count && solution.worstHazard < best.worstHazard) {
            best = solution;
            onImprovement.accept(solution);
        }
    }

    /** The hazard of the worst system that the count needs. */
    private double capOfBest() {
        return Arrays.stream(best.repairs)
                .filter(repair -> repair.flies)
                .mapToDouble(repair -> repair.hazard)
                .sorted()
                .skip(count - 1L)
                .findFirst()
                .orElseThrow();
    }

    private Repair[] withoutWorst() {
        double cap = capOfBest();
        return Arrays.stream(best.repairs)
                .map(repair -> repair.hazard > cap ? bench.instance.grounded(repair.system) : repair)
                .toArray(Repair[]::new);
    }

    /**
     * Prices that show the count out of reach at one cap do so for a range of caps. The bound moves to the end of that
     * range, where better prices are sought, until they show nothing more.
     */
    private void raiseBound(Effort effort, Budget budget) {
        double gain;
        do {
            double low = leastCap;
            double high = best.worstHazard;
            while (high - low > Math.max(PRECISION, 1e-5 * Math.min(1, low))) {
                double middle = (low + high) / 2;
                if (bench.relaxation.evaluate(Question.readyCount(middle), countPrices, budget).bound < count) {
                    low = middle;
                } else {
                    high = middle;
                }
                if (budget.isOver() && high - low < 0.05 * high) {
                    break;
                }
            }
            gain = countPrices == null ? 1 : low - leastCap;
            leastCap = low;
            if (!budget.isOver()) {
                countPrices = bench.relaxation.minimize(
                        Question.readyCount(Math.min(best.worstHazard, 1.01 * high)),
                        countPrices,
                        effort,
                        0,
                        budget.slice(0.5));
            }
            Trace.log("floor bound " + floorBound());
        } while (gain > 2e-3 * leastCap && !budget.isOver() && !isProven());
    }

    private void prove(Budget budget) {
        while (!isProven()) {
            Solution before = best;
            double cap = best.worstHazard - PRECISION;
            if (bench.exhausts(new Target(count, cap, null), this::offer, budget)) {
                leastCap = cap;
            } else if (best.worstHazard == before.worstHazard) {
                return;
            } else {
                bisect(budget);
            }
        }
    }

    /** Keeps the exact search from creeping up on the optimum a plan at a time. */
    private void bisect(Budget budget) {
        double cap = (leastCap + best.worstHazard) / 2;
        if (bench.exhausts(new Target(count, cap, null), this::offer, budget)) {
            leastCap = cap;
        }
    }

    private void anneal(int round, Budget budget, long effort) {
        double cap = leastCap + caution * (best.worstHazard - leastCap);
        double least = count * StrictMath.exp(-cap) - 1e-9;
        Prices prices = bench.relaxation.minimize(
                Question.survivors(cap, count, false), guide, Effort.ROUGH, least, budget.slice(0.3));
        if (prices.bound < least) {
            leastCap = cap;
            return;
        }
        guide = prices;
        boolean fresh = round % 3 == 0 && bench.features.contains(Feature.PRICED_CONSTRUCTION);
        double before = best.worstHazard;
        offer(bench.annealer.round(
                new Annealer.Aim(prices, count, cap, best.worstHazard - PRECISION),
                fresh ? null : best.repairs,
                budget.slice(1, effort)));
        caution = best.worstHazard <= cap
                ? Math.max(0.3, caution * 0.9)
                : best.worstHazard < before ? Math.max(0.5, caution) : (1 + caution) / 2;
        Trace.log("floor aim " + Math.exp(-cap) + " fresh " + fresh + " effort " + effort + " best "
                + best.lowestReliability() + " bound " + floorBound());
    }
}
