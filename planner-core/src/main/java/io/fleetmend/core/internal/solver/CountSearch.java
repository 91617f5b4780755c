package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Annealer;
import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.dive.Rebuilder;
import io.fleetmend.core.internal.solver.exact.Target;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Solution;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most ready systems at one floor, and then the most value. Each round runs two searches side by side. They
 * change nothing here themselves: each returns a {@link Finding}, and those are taken in in a fixed order.
 */
final class CountSearch {
    /** Past this share of the budget, no round tries for more systems: the last one could not be polished. */
    private static final double LAST_REACH = 0.8;

    /** A plan whose value is this close to the bound is proven, with room for rounding within the promised 1e-6. */
    private static final double PROVEN = 5e-7;

    /** The exact search weighs work too, by less than this in all. */
    private static final double WEIGHT_OF_WORK = 2e-7;

    /** A plan within this share of its bound on value is left to the searches that keep most of it. */
    private static final double WORTH_A_DIVE = 5e-4;

    /** The round from which the bound on value is as fine as can be. */
    private static final int FINEST_ROUND = 4;

    /** A finer relaxation with its dive is expected to take this many times the steps of the last one alone. */
    private static final long FINER = 5;

    /** Shares of what is left: for the first relaxation, for the first dive, for the exact search, for a round. */
    private static final double COUNT_SHARE = 0.45;

    private static final double DIVE_SHARE = 0.95;
    private static final double EXACT_SHARE = 0.7;
    private static final double ROUND_SHARE = 0.6;

    /** A plan with this share of the count's bound has little to gain there, so the value's bound gets most of the time. */
    private static final double NEAR = 0.997;

    private static final double NEAR_COUNT_SHARE = 0.08;

    /** A relaxation that a dive follows may take this share of their budget. */
    private static final double BEFORE_A_DIVE = 0.6;

    /** The first plan is expected at this share of the count's bound, so that is where its value is first bounded. */
    private static final double EXPECTED_SHARE = 0.995;

    /** Up to this size the first relaxation leaves a core to spare, so OptaPlanner can be ready when it ends. */
    private static final int SLOTS_TO_LOAD_EARLY = 4_000;

    private static final Finding NOTHING = budget -> {};

    private final SearchContext context;
    private final Instance instance;
    private final double cap;
    private final Bounds bounds;
    private final Rebuilder first;
    private final Rebuilder second;
    private Solution best;
    private int enough = Integer.MAX_VALUE;
    private boolean forValue;

    /** The count that relaxations aim at. It stays above their bound, since at it all prices could be 0. */
    private int aim;

    /** The count at which the exact search has proven the best value. */
    private int provenCount = -1;

    private @Nullable Guide forSystems;
    private @Nullable Guide guide;

    /** Prices, what they were found for, and the steps that it took. */
    private record Guide(Prices prices, int count, Effort effort, boolean packed, long steps) {}

    /** What one of the two searches found, as the action that takes it in. */
    private interface Finding {
        void takeIn(Budget budget);

        default Finding and(Finding other) {
            return budget -> {
                takeIn(budget);
                other.takeIn(budget);
            };
        }
    }

    CountSearch(SearchContext context, double cap, Solution start) {
        this.context = context;
        this.cap = cap;
        instance = context.instance;
        best = start;
        bounds = new Bounds(instance, cap);
        first = new Rebuilder(instance, cap, context.random.split());
        second = new Rebuilder(instance, cap, context.random.split());
    }

    /** The plan, what is proven of it, and the prices that were found on the way. */
    Outcome outcome(int priorityBound, int countBound, IntToDoubleFunction secondBounds) {
        return new Outcome(
                instance, best, cap, priorityBound, countBound, secondBounds, prices(forSystems), prices(guide));
    }

    Solution best() {
        return best;
    }

    int countBound() {
        return bounds.count();
    }

    void offer(@Nullable Solution solution, Budget budget) {
        if (solution != null && solution.isBetterThan(best)) {
            best = solution;
            context.report(solution, budget);
        }
    }

    /** Searches until this many systems are ready, or no more can be. */
    void reach(int count, Budget budget) {
        enough = count;
        search(budget);
    }

    /** Searches until count and value are proven. */
    void optimize(Budget budget) {
        forValue = true;
        search(budget);
    }

    /** By ready count: what the expected survivors of no plan exceed. It is tightest at the best count. */
    IntToDoubleFunction survivorsBounds(Budget budget) {
        double atBest = survivorsBound(budget);
        return count -> count == best.count ? atBest : bounds.survivors(count);
    }

    private double survivorsBound(Budget budget) {
        boolean costFree = instance.options.costFree;
        if (best.count == 0 || (provenCount == best.count && costFree)) {
            return best.count == 0 ? 0 : best.survivors + WEIGHT_OF_WORK;
        }
        boolean current = costFree && guide != null && (guide.count() == best.count || isDone());
        if (!current && budget.affords(instance.fleet.slots / 2)) {
            Question question = Question.survivors(cap, best.count, false);
            bounds.learn(question, context.relax(question, prices(guide), Effort.ROUGH, best.survivors, budget).prices);
        }
        return bounds.survivors(best.count);
    }

    private void search(Budget budget) {
        aim = most();
        for (int round = 0; context.goesOn(budget) && !isDone(); round++) {
            if (context.isSmall()) {
                prove(budget.slice(EXACT_SHARE, SearchContext.exactEffort(round)));
            }
            if (instance.fleet.slots <= SLOTS_TO_LOAD_EARLY && !isDone()) {
                context.prepareToAnneal(budget);
            }
            while (lacksSystems() && !isDone() && isOutdated(forSystems) && context.goesOn(budget)) {
                begin(budget);
            }
            if (!isDone() && context.goesOn(budget)) {
                improve(round, budget);
            }
        }
    }

    private boolean isOutdated(@Nullable Guide known) {
        return known == null || known.packed() != context.packsShifts;
    }

    /** Bounds the count, and then dives for it while the other core bounds the value, and dives too if the count is sure. */
    private void begin(Budget budget) {
        boolean near = forValue && best.count >= NEAR * most();
        Budget own = budget.slice(near ? NEAR_COUNT_SHARE : COUNT_SHARE);
        Relaxed relaxed = relaxForSystems(Effort.ROUGH, own);
        boolean dives = !near || !own.isOver();
        learn(relaxed).takeIn(budget);
        int expected = (int) Math.max(best.count, Math.min(most(), EXPECTED_SHARE * relaxed.prices.bound + 0.5));
        SplittableRandom random = context.random.split();
        SplittableRandom other = context.random.split();
        run(
                budget.slice(DIVE_SHARE),
                Long.MAX_VALUE,
                share -> !lacksSystems()
                        ? NOTHING
                        : dives
                                ? dive(relaxed, random, share)
                                : rebuild(first, true, share.slice(1, context.effort(0))),
                share -> !forValue
                        ? NOTHING
                        : expected == most()
                                ? valueDive(expected, Effort.ROUGH, other, share)
                                : learn(relaxForValue(expected, Effort.ROUGH, share)));
    }

    /** The first search looks for more systems while there may be any, and the second for value. */
    private void improve(int round, Budget budget) {
        boolean reaches = !context.stop.accepts(best.count, most()) && (!forValue || budget.progress() < LAST_REACH);
        long countSteps =
                reaches && forSystems != null && forSystems.effort() == Effort.ROUGH ? FINER * forSystems.steps() : 0;
        long valueSteps = guide == null ? Long.MAX_VALUE / 8 : FINER * guide.steps();
        Effort due = round >= FINEST_ROUND ? Effort.FINEST : round > 0 ? Effort.FINE : Effort.ROUGH;
        boolean refines = countSteps > 0 && budget.affords(countSteps);
        boolean stale = guide == null
                || ((isOutdated(guide)
                                || guide.count() != best.count
                                || guide.effort().compareTo(due) < 0)
                        && budget.affords(valueSteps));
        boolean anneals =
                context.canAnneal(budget) && !(context.isSmall() && round == 0) && (!reaches || round % 2 == 0);
        SplittableRandom one = context.random.split();
        SplittableRandom other = context.random.split();
        long effort =
                Math.max(context.effort(round), Math.max(refines ? countSteps : 0, stale && forValue ? valueSteps : 0));
        if (guide == null && forValue) {
            valueDive(best.count, Effort.ROUGH, other, budget.slice(DIVE_SHARE)).takeIn(budget);
            return;
        }
        run(
                budget.slice(budget.affords(3 * effort) ? ROUND_SHARE : 1),
                effort,
                share -> (refines ? systemsDive(one, share) : NOTHING).and(rebuild(first, reaches, share)),
                share -> (stale && forValue ? valueDive(best.count, due, other, share) : NOTHING)
                        .and(anneals && forValue ? anneal(share) : rebuild(second, !forValue, share)));
    }

    private void run(Budget budget, long effort, Function<Budget, Finding> one, Function<Budget, Finding> other) {
        for (Finding finding : SecondCore.both(budget, effort, one, other)) {
            finding.takeIn(budget);
        }
    }

    private Finding rebuild(Rebuilder rebuilder, boolean systems, Budget share) {
        Prices prices = prices(systems ? forSystems : guide);
        if (prices == null || !context.uses(Feature.REBUILDING)) {
            share.spend(context.effort(0));
            return NOTHING;
        }
        Solution found = systems
                ? rebuilder.moreSystems(best, most(), Question.readyCount(cap, aim), prices, context.packsShifts, share)
                : rebuilder.moreValue(best, prices, context.packsShifts, share);
        return budget -> offer(found, budget);
    }

    private Finding anneal(Budget share) {
        if (guide == null || best.count == 0 || share.isOver()) {
            return NOTHING;
        }
        Solution found = context.anneal(new Annealer.Aim(guide.prices(), best.count, cap, cap), best, share);
        return budget -> offer(found, budget);
    }

    private Finding systemsDive(SplittableRandom random, Budget share) {
        Relaxed relaxed = relaxForSystems(Effort.FINE, share.slice(BEFORE_A_DIVE));
        return learn(relaxed).and(relaxed.prices.bound >= best.count + 1 ? dive(relaxed, random, share) : NOTHING);
    }

    private Finding valueDive(int count, Effort effort, SplittableRandom random, Budget share) {
        Relaxed relaxed = relaxForValue(count, effort, share);
        double gap = Math.max(WORTH_A_DIVE, context.stop.gap()) * best.survivors;
        boolean dives = relaxed.prices.bound > best.value + gap && !share.isOver();
        return learn(relaxed).and(dives ? dive(relaxed, random, share) : NOTHING);
    }

    private Relaxed relaxForSystems(Effort effort, Budget share) {
        return context.relax(Question.readyCount(cap, aim), prices(forSystems), effort, best.count + 1, share);
    }

    private Relaxed relaxForValue(int count, Effort effort, Budget share) {
        double close = best.value + Math.max(PROVEN, context.stop.gap() * best.survivors);
        return context.relax(
                Question.bestPlan(cap, count),
                prices(guide),
                effort,
                count == best.count ? close : Double.NEGATIVE_INFINITY,
                share);
    }

    private Finding learn(Relaxed relaxed) {
        Question question = relaxed.question;
        Guide found = new Guide(
                relaxed.prices, question.count(), relaxed.relaxation.effort(), context.packsShifts, relaxed.steps);
        return budget -> {
            bounds.learn(question, found.prices());
            forSystems = question.asksCount() ? found : forSystems;
            guide = question.asksCount() ? guide : found;
        };
    }

    private Finding dive(Relaxed relaxed, SplittableRandom random, Budget share) {
        SearchContext.Dived dived = context.dive(relaxed, relaxed.question.asksCount() ? 0 : best.count, random, share);
        return budget -> {
            offer(dived.solution(), budget);
            context.packsShifts |= dived.misled();
        };
    }

    private static @Nullable Prices prices(@Nullable Guide known) {
        return known == null ? null : known.prices();
    }

    private int most() {
        return Math.min(enough, bounds.count());
    }

    private boolean lacksSystems() {
        return best.count < most();
    }

    private boolean isDone() {
        Stop stop = context.stop;
        double shortOfBound = bounds.value(best.count) - best.value;
        boolean valueIsDone = best.count == 0
                || provenCount == best.count
                || shortOfBound < PROVEN
                || stop.accepts(best.survivors, best.survivors + shortOfBound);
        return stop.accepts(best.count, most()) && (!forValue || valueIsDone);
    }

    private void prove(Budget budget) {
        while (lacksSystems()) {
            int before = best.count;
            if (context.exhausts(new Target(before + 1, cap, null), found -> offer(found, budget), budget)) {
                bounds.limitCount(before);
            } else if (best.count == before) {
                break;
            }
        }
        int count = best.count;
        if (forValue
                && count > 0
                && provenCount != count
                && context.exhausts(new Target(count, cap, best.value), found -> offer(found, budget), budget)) {
            provenCount = count;
        }
    }
}
