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
import java.util.Objects;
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
        for (int round = 0; round == 0 || (bench.affordsRound(budget) && !isProven()); round++) {
            if (round == 0 || round == 3) {
                raiseBound(round == 0 ? Effort.ROUGH : Effort.FINE, budget.slice(round == 0 ? 0.25 : 0.15));
            }
            if (bench.isSmall()) {
                prove(budget.slice(0.7, Workbench.exactEffort(effort)));
            }
            if (!isProven() && bench.affordsRound(budget)) {
                anneal(round, budget.slice(budget.progress() < 0.75 ? 0.4 : 1), effort);
            }
            effort = Math.min(2 * effort, Long.MAX_VALUE >> 8);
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

    /** Bisects for the lowest cap at which the relaxation still has a plan. */
    private void raiseBound(Effort effort, Budget budget) {
        double high = best.worstHazard;
        while (high - leastCap > Math.max(PRECISION, 2e-3 * Math.min(1, high)) && !budget.isOver()) {
            // Ruling a cap out takes few evaluations, and finding that it cannot be takes many.
            double cap = leastCap + 0.4 * (high - leastCap);
            if (!isRuledOut(cap, effort, budget.slice(0.4))) {
                high = cap;
            }
        }
    }

    /** A plan within the cap has at least count times the floor in survivors, so a lower bound shows there is none. */
    private boolean isRuledOut(double cap, Effort effort, Budget budget) {
        double least = count * StrictMath.exp(-cap) - 1e-9;
        Prices prices = bench.relaxation.minimize(Question.survivors(cap, count, false), guide, effort, least, budget);
        if (prices.bound < least) {
            leastCap = cap;
        } else {
            guide = prices;
        }
        return prices.bound < least;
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
        double cap = leastCap + (round == 0 ? 0.2 : 0.5) * (best.worstHazard - leastCap);
        if (!isRuledOut(cap, Effort.ROUGH, budget.slice(0.3))) {
            boolean fresh = round % 3 == 0 && bench.features.contains(Feature.PRICED_CONSTRUCTION);
            Annealer.Aim aim =
                    new Annealer.Aim(Objects.requireNonNull(guide), count, cap, best.worstHazard - PRECISION / 2);
            offer(bench.annealer.round(aim, fresh ? null : best.repairs, budget.slice(1, effort)));
        }
    }
}
