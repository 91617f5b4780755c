package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Annealer;
import io.fleetmend.core.internal.solver.anneal.Feature;
import io.fleetmend.core.internal.solver.bound.PartCount;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation.Effort;
import io.fleetmend.core.internal.solver.exact.Target;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Solution;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the most ready systems at one floor, and then the most value. */
final class CountSearch {
    /** Past this share of the budget, no round tries for more systems: the last one could not be polished. */
    private static final double LAST_REACH = 0.85;

    private final Workbench bench;
    private final Instance instance;
    private final double cap;
    private final Consumer<Solution> onImprovement;
    /** By ready count: the prices that guide the search, and how often they have been asked for. */
    private final Map<Integer, Prices> guides = new HashMap<>();

    private final Map<Integer, Integer> visits = new HashMap<>();

    private Solution best;
    private int countBound;
    /** The least count that a round has failed to reach since the best count last rose to it. */
    private int failedCount = Integer.MAX_VALUE;
    /** The count at which the exact search has proven the best value. */
    private int provenCount = -1;

    private @Nullable Prices countPrices;
    private @Nullable Prices lastGuide;

    CountSearch(Workbench bench, double cap, Solution start, Consumer<Solution> onImprovement) {
        this.bench = bench;
        this.cap = cap;
        this.onImprovement = onImprovement;
        instance = bench.instance;
        best = start;
        countBound = PartCount.mostReady(instance.fleet);
    }

    Solution best() {
        return best;
    }

    int countBound() {
        return countBound;
    }

    @Nullable
    Prices prices() {
        return guides.getOrDefault(best.count, lastGuide);
    }

    void offer(Solution solution) {
        if (solution.isBetterThan(best)) {
            best = solution;
            onImprovement.accept(solution);
        }
    }

    /** Searches until this many systems are ready, or no more can be. */
    void reach(int enough, Budget budget) {
        search(enough, false, budget);
        if (countPrices == null) {
            boundCount(Integer.MAX_VALUE, Effort.ROUGH, budget.slice(0.05));
        }
    }

    /** Searches until count and value are proven. */
    void optimize(Budget budget) {
        search(Integer.MAX_VALUE, true, budget);
    }

    /** What the expected survivors of no plan with the best count exceed. */
    double survivorsBound(Budget budget) {
        if (best.count == 0 || (provenCount == best.count && instance.costs.free)) {
            // The proof weighs work too, by less than 1e-7 in all.
            return best.count == 0 ? 0 : best.survivors + 2e-7;
        }
        Question question = Question.survivors(cap, best.count, false);
        Prices known = instance.costs.free ? guides.get(best.count) : null;
        double bound = Math.min(best.count, known == null ? best.count : known.bound);
        double close = best.survivors * (known == null ? 1 : 1.001);
        return bound <= close
                ? bound
                : Math.min(bound, bench.relaxation.minimize(question, prices(), Effort.ROUGH, close, budget).bound);
    }

    private void search(int enough, boolean forValue, Budget budget) {
        boundCount(enough, Effort.ROUGH, budget.slice(0.15));
        long effort = bench.firstEffort();
        for (int round = 0; bench.affordsRound(budget) && !isDone(enough, forValue); round++, effort *= 2) {
            if (bench.isSmall()) {
                prove(enough, forValue, budget.slice(0.7, Workbench.exactEffort(effort)));
            }
            if (round == 1) {
                boundCount(enough, Effort.FINE, budget.slice(0.2));
            }
            int polished = -1;
            for (int tries = 0; tries < 3 && mayReach(enough, forValue, budget); tries++) {
                int count = nextCount(Math.min(enough, countBound));
                anneal(count, round + tries, budget.slice(0.25), effort);
                polished = best.count == count ? count : -1;
                failedCount = best.count < count ? count : best.count >= failedCount ? Integer.MAX_VALUE : failedCount;
                if (failedCount == best.count + 1 && count == failedCount) {
                    break;
                }
            }
            if (forValue && polished != best.count && !isDone(enough, true) && bench.affordsRound(budget)) {
                anneal(best.count, round, budget.slice(mayReach(enough, true, budget) ? 0.25 : 1), effort);
            }
            effort = Math.min(effort, Long.MAX_VALUE >> 8);
        }
    }

    private boolean mayReach(int enough, boolean forValue, Budget budget) {
        return lacksSystems(enough) && bench.affordsRound(budget) && (!forValue || budget.progress() < LAST_REACH);
    }

    private boolean lacksSystems(int enough) {
        return best.count < Math.min(enough, countBound);
    }

    private boolean isDone(int enough, boolean forValue) {
        Prices guide = guides.get(best.count);
        boolean valueProven =
                best.count == 0 || provenCount == best.count || (guide != null && guide.bound - best.value < 5e-7);
        return !lacksSystems(enough) && (!forValue || valueProven);
    }

    /** Halfway to the count that failed; at first, all that the bound allows. */
    private int nextCount(int most) {
        return failedCount > most ? most : best.count + Math.max(1, (failedCount - best.count) / 2);
    }

    private void boundCount(int enough, Effort effort, Budget budget) {
        if (lacksSystems(enough)) {
            countPrices =
                    bench.relaxation.minimize(Question.readyCount(cap), countPrices, effort, best.count + 1, budget);
            countBound = (int) Math.min(countBound, Math.floor(countPrices.bound));
        }
    }

    private void prove(int enough, boolean forValue, Budget budget) {
        while (lacksSystems(enough)) {
            int before = best.count;
            if (bench.exhausts(new Target(before + 1, cap, null), this::offer, budget)) {
                countBound = before;
            } else if (best.count == before) {
                break;
            }
        }
        int count = best.count;
        if (forValue
                && count > 0
                && provenCount != count
                && bench.exhausts(new Target(count, cap, best.value), this::offer, budget)) {
            provenCount = count;
        }
    }

    private void anneal(int count, int round, Budget budget, long effort) {
        if (count == 0 || budget.isOver()) {
            return;
        }
        Prices guide = guide(count, budget.slice(0.4));
        if (guide.bound < leastValue(count)) {
            countBound = Math.min(countBound, count - 1);
            return;
        }
        boolean fresh = round % 2 == 0
                && instance.problem.underway() == null
                && bench.features.contains(Feature.PRICED_CONSTRUCTION);
        offer(bench.annealer.round(
                new Annealer.Aim(guide, count, cap, cap), fresh ? null : best.repairs, budget.slice(1, effort)));
    }

    /** No plan with this count has less value, so a bound below it shows that there is none. */
    private double leastValue(int count) {
        return instance.costs.free ? count * StrictMath.exp(-cap) - 1e-9 : -Double.MAX_VALUE;
    }

    private Prices guide(int count, Budget budget) {
        int visit = visits.merge(count, 1, Integer::sum);
        Prices known = guides.get(count);
        if (known == null || visit == 2 || visit == 4) {
            Question question = Question.survivors(cap, count, true);
            known = bench.relaxation.minimize(
                    question,
                    known == null ? lastGuide : known,
                    known == null ? Effort.ROUGH : Effort.FINE,
                    leastValue(count),
                    budget);
            guides.put(count, known);
            lastGuide = known.bound < leastValue(count) ? lastGuide : known;
        }
        return known;
    }
}
