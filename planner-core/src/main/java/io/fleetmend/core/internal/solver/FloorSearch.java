package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Annealer;
import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.dive.Rebuilder;
import io.fleetmend.core.internal.solver.exact.Target;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the highest floor for one ready count. It works in hazard: the floor is the cap of the worst system. */
final class FloorSearch {
    /** Hazards closer than this count as equal; well within the 1e-6 that a proof needs. */
    private static final double PRECISION = 2e-7;

    /** The bound is sought to this share of the best plan's hazard, roughly and from {@link #FINE_ROUND} on finely. */
    private static final double ROUGH_BISECTION = 0.01;

    private static final double FINE_BISECTION = 0.002;
    private static final int FINE_ROUND = 3;

    /** Shares of what is left: for the bound, for one of its steps, for the exact search, and for a round. */
    private static final double BOUND_SHARE = 0.3;

    private static final double STEP_SHARE = 0.4;
    private static final double EXACT_SHARE = 0.7;
    private static final double ROUND_SHARE = 0.6;

    /** Where a round aims at first, from the bound (0) to the best plan (1). A dive that fails halves the rest. */
    private static final double FIRST_AIM = 0.1;

    private static final double ANNEALING_AIM = 0.5;

    private final SearchContext context;
    private final int count;
    private Solution best;

    /** No plan of this count has every system below this hazard. */
    private double leastCap;

    private double aim = FIRST_AIM;
    private @Nullable Prices countGuide;
    private @Nullable Prices guide;

    /** The start has at least this many ready systems, and the count is at least 1. */
    FloorSearch(SearchContext context, int count, Solution start) {
        this.context = context;
        this.count = count;
        best = start;
    }

    Solution best() {
        return best;
    }

    double floorBound() {
        return StrictMath.exp(-leastCap);
    }

    void run(Budget budget) {
        offer(context.adapted(withoutWorst(), capOfBest(), count, budget), budget);
        for (int round = 0; round == 0 || (context.goesOn(budget) && !isDone()); round++) {
            if (round == 0 || round == FINE_ROUND) {
                raiseBound(round == 0 ? Effort.ROUGH : Effort.FINE, budget.slice(BOUND_SHARE));
            }
            if (context.isSmall()) {
                prove(budget.slice(EXACT_SHARE, SearchContext.exactEffort(round)));
            }
            if (!isDone() && context.goesOn(budget)) {
                improve(round, budget);
            }
        }
    }

    boolean isProven() {
        return floorBound() - best.lowestReliability() <= 2 * PRECISION;
    }

    private boolean isDone() {
        return isProven() || context.stop.accepts(best.lowestReliability(), floorBound());
    }

    private boolean offer(@Nullable Solution solution, Budget budget) {
        if (solution == null
                || solution.count < count
                || solution.owed > 0
                || solution.worstHazard >= best.worstHazard) {
            return false;
        }
        best = solution;
        context.report(solution, budget);
        return true;
    }

    /** The hazard of the worst system that the count and the quota need. */
    private double capOfBest() {
        Instance instance = context.instance;
        return Math.max(
                nthLowestHazard(count, system -> true), nthLowestHazard(instance.quota, instance.options::hasPriority));
    }

    private double nthLowestHazard(int n, IntPredicate among) {
        return Arrays.stream(best.repairs)
                .filter(repair -> repair.flies && among.test(repair.system))
                .mapToDouble(repair -> repair.hazard)
                .sorted()
                .limit(n)
                .max()
                .orElse(0);
    }

    private Repair[] withoutWorst() {
        double cap = capOfBest();
        return Arrays.stream(best.repairs)
                .map(repair -> repair.hazard > cap ? context.instance.grounded(repair.system) : repair)
                .toArray(Repair[]::new);
    }

    private double between(double share) {
        return leastCap + share * (best.worstHazard - leastCap);
    }

    /** Bisects for the lowest cap at which the relaxation still readies the count. */
    private void raiseBound(Effort effort, Budget budget) {
        double high = best.worstHazard;
        double share = effort == Effort.ROUGH ? ROUGH_BISECTION : FINE_BISECTION;
        while (high - leastCap > Math.max(PRECISION, share * Math.min(1, high)) && !budget.isOver()) {
            double cap = (leastCap + high) / 2;
            // Asking for just the count would leave all prices at 0 wherever it is within reach.
            Prices prices = context.relax(
                            Question.readyCount(cap, context.instance.fleet.systems),
                            countGuide,
                            effort,
                            count,
                            budget.slice(STEP_SHARE))
                    .prices;
            countGuide = prices;
            if (prices.bound < count) {
                leastCap = cap;
            } else {
                high = cap;
            }
        }
    }

    /** One search dives for the count at a higher floor, and the other anneals with a floor that moves. */
    private void improve(int round, Budget budget) {
        double cap = between(aim);
        boolean anneals = context.canAnneal(budget) && !(context.isSmall() && round == 0);
        SplittableRandom one = context.random.split();
        SplittableRandom other = context.random.split();
        long effort = context.effort(round + 2);
        List<SearchContext.Dived> found = SecondCore.both(
                budget.slice(budget.affords(4 * effort) ? ROUND_SHARE : 1),
                effort,
                share -> reach(cap, round == 0 ? Effort.ROUGH : Effort.FINE, one, share),
                share -> anneals ? anneal(share) : reach(between((1 + aim) / 2), Effort.ROUGH, other, share));
        aim = offer(found.get(0).solution(), budget) ? aim / 2 : Math.min(1 - FIRST_AIM, (1 + aim) / 2);
        offer(found.get(1).solution(), budget);
        context.packsShifts |= found.get(0).misled();
    }

    private SearchContext.Dived reach(double cap, Effort effort, SplittableRandom random, Budget budget) {
        Question question = Question.readyCount(cap, context.instance.fleet.systems);
        Relaxed relaxed = context.relax(question, countGuide, effort, count, budget.slice(STEP_SHARE));
        if (relaxed.prices.bound < count) {
            return new SearchContext.Dived(null, false);
        }
        SearchContext.Dived dived = context.dive(relaxed, 0, random, budget);
        Solution solution = dived.solution();
        if (solution != null && solution.count < count && context.uses(Feature.REBUILDING)) {
            solution = new Rebuilder(context.instance, cap, random)
                    .moreSystems(solution, count, question, relaxed.prices, context.packsShifts, budget);
        }
        return new SearchContext.Dived(solution, dived.misled());
    }

    private SearchContext.Dived anneal(Budget budget) {
        double cap = between(ANNEALING_AIM);
        Prices prices = context.relax(
                        Question.bestPlan(cap, count),
                        guide,
                        Effort.ROUGH,
                        Double.NEGATIVE_INFINITY,
                        budget.slice(BOUND_SHARE))
                .prices;
        guide = prices;
        Annealer.Aim lower = new Annealer.Aim(prices, count, cap, best.worstHazard - PRECISION / 2);
        return new SearchContext.Dived(context.anneal(lower, best, budget), false);
    }

    private void prove(Budget budget) {
        while (!isProven()) {
            Solution before = best;
            double cap = best.worstHazard - PRECISION;
            if (exhausts(cap, budget)) {
                leastCap = cap;
            } else if (best.worstHazard == before.worstHazard) {
                return;
            } else {
                // Keeps the exact search from creeping up on the optimum a plan at a time.
                double middle = between(0.5);
                leastCap = exhausts(middle, budget) ? middle : leastCap;
            }
        }
    }

    private boolean exhausts(double cap, Budget budget) {
        return context.exhausts(new Target(count, cap, null), found -> offer(found, budget), budget);
    }
}
