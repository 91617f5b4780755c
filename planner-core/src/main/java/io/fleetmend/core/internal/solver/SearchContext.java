package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Annealer;
import io.fleetmend.core.internal.solver.anneal.LocalSearch;
import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.dive.Dive;
import io.fleetmend.core.internal.solver.exact.ExactSearch;
import io.fleetmend.core.internal.solver.exact.Target;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the searches on one instance share, and the steps that they have in common. */
final class SearchContext {
    /** The steps of the first round and of the longest, each for the fleet and for each of its slots. */
    private static final long FIRST_ROUND = 30_000;

    private static final long FIRST_ROUND_BY_SLOT = 8;
    private static final long LONGEST_ROUND = 600_000;
    private static final long LONGEST_ROUND_BY_SLOT = 40;
    private static final double ROUND_GROWTH = 1.5;

    /** The exact search gets this many steps in a round, and so many times the round's own. */
    private static final long EXACT_STEPS = 100_000;

    private static final long EXACT_ROUNDS = 4;

    /** A search has stalled after this many steps without a gain, if its last gain took no more. */
    private static final long STALL = 500_000;

    private static final long STALL_BY_SLOT = 40;

    /** Less than this share of the survivors or the floor is no gain that is worth waiting for. */
    private static final double LEAST_GAIN = 1e-4;

    /** OptaPlanner loads only if this many steps are left, and more for each slot: a large fleet needs both cores first. */
    private static final long STEPS_TO_LOAD = 400_000;

    private static final long STEPS_TO_LOAD_BY_SLOT = 100;
    private static final long MOST_STEPS_TO_LOAD = 1_200_000;

    /** Pooled minutes have misled a plan if it lacks more than this share of its work, or has to give up a system. */
    private static final double MISFIT = 0.004;

    /** The shares of a dive's budget that rounding and the first timetable may take. */
    private static final double DIVING_SHARE = 0.9;

    private static final double TIMETABLE_SHARE = 0.5;

    final Instance instance;
    final Stop stop;
    final SplittableRandom random;

    /** Whether relaxations pack whole shifts. It is set between rounds, once pooled minutes have misled a plan. */
    boolean packsShifts;

    private final Set<Feature> features;
    private final Consumer<Solution> onImprovement;
    private final Annealer annealer;
    private @Nullable Solution milestone;
    private long milestoneSteps;

    /** What a dive made, if anything, and whether packing whole shifts would have served it better. */
    record Dived(@Nullable Solution solution, boolean misled) {}

    SearchContext(Instance instance, Set<Feature> features, Stop stop, long seed, Consumer<Solution> onImprovement) {
        this.instance = instance;
        this.features = features;
        // A small problem is soon proven, which says more than that it has settled.
        this.stop = stop.whenStalled() && isSmall() ? new Stop(0, true) : stop;
        this.onImprovement = onImprovement;
        random = new SplittableRandom(seed);
        annealer = new Annealer(instance, random.split());
    }

    /** A fresh context for another view of the instance. */
    SearchContext on(Instance view) {
        return new SearchContext(view, features, stop, random.nextLong(), onImprovement);
    }

    /** A fresh context for a search whose plans are only a step: it ends on proof, and tells nobody. */
    SearchContext aside(Instance view) {
        return new SearchContext(view, features, new Stop(0, stop.whenStalled()), random.nextLong(), found -> {});
    }

    boolean uses(Feature feature) {
        return features.contains(feature);
    }

    boolean isSmall() {
        return uses(Feature.EXACT_SEARCH) && ExactSearch.suits(instance);
    }

    /** The steps that each of the two searches gets in this round. */
    long effort(int round) {
        long slots = instance.fleet.slots;
        double grown = (FIRST_ROUND + FIRST_ROUND_BY_SLOT * slots) * StrictMath.pow(ROUND_GROWTH, round);
        return (long) Math.min(grown, (double) Math.max(LONGEST_ROUND, LONGEST_ROUND_BY_SLOT * slots));
    }

    /** The exact search starts afresh in each round, so its effort never stops growing. */
    static long exactEffort(int round) {
        return (long) (EXACT_STEPS + EXACT_ROUNDS * FIRST_ROUND * StrictMath.pow(2, Math.min(round, 30)));
    }

    /** Whether a round's fixed work, which cannot be cut short, still fits, and the search has not stalled. */
    boolean goesOn(Budget budget) {
        long idle = budget.spentInAll() - milestoneSteps;
        boolean stalled =
                stop.whenStalled() && idle > Math.max(milestoneSteps, STALL + STALL_BY_SLOT * instance.fleet.slots);
        return !stalled && budget.affords(100 + 2L * instance.fleet.slots);
    }

    void report(Solution better, Budget budget) {
        if (milestone == null
                || better.count != milestone.count
                || better.value > milestone.value + LEAST_GAIN * milestone.survivors
                || better.worstHazard < milestone.worstHazard - LEAST_GAIN) {
            milestone = better;
            milestoneSteps = budget.spentInAll();
        }
        onImprovement.accept(better);
    }

    /** Gives the next level of the goal its own time to stall. */
    void restartStall(Budget budget) {
        milestoneSteps = budget.spentInAll();
    }

    /** Under a clock no search waits for OptaPlanner: it loads in the background while others run. */
    void prepareToAnneal(Budget budget) {
        long steps = Math.min(MOST_STEPS_TO_LOAD, STEPS_TO_LOAD + STEPS_TO_LOAD_BY_SLOT * instance.fleet.slots);
        if (uses(Feature.ANNEALING) && budget.isTimed() && budget.affords(steps)) {
            LocalSearch.preload();
        }
    }

    boolean canAnneal(Budget budget) {
        prepareToAnneal(budget);
        return uses(Feature.ANNEALING) && (!budget.isTimed() || LocalSearch.isLoaded());
    }

    Relaxed relax(Question question, @Nullable Prices start, Effort effort, double enough, Budget budget) {
        Scope whole = Scope.whole(instance, question.cap(), instance.resources.capacity, packsShifts);
        return new Relaxed(question, whole, start, effort, enough, budget);
    }

    /** A whole plan from a relaxation. It gives up when fewer than so many systems are left to fly. */
    Dived dive(Relaxed relaxed, int leastCount, SplittableRandom own, Budget budget) {
        Question question = relaxed.question;
        Scope scope = relaxed.scope;
        if (!uses(Feature.DIVING)
                || relaxed.prices.bound == Double.NEGATIVE_INFINITY
                || !new Dive(question, scope, relaxed.relaxation, true, own, budget.slice(DIVING_SHARE))
                        .run(leastCount, Double.NEGATIVE_INFINITY)) {
            return new Dived(null, false);
        }
        Ledger ledger = scope.ledger();
        int[] order = relaxed.prices.ranking();
        GreedyPlan greedy = new GreedyPlan(ledger, new SearchPrices(instance), budget);
        boolean pooled = scope.shifts() == null;
        if (pooled) {
            greedy.addSystems(order, question.count());
            greedy.addTasks();
        }
        int planned = ledger.count();
        Timetable timetable =
                TimetableFit.timetable(ledger, new Hint(scope.shifts(), null), budget.slice(TIMETABLE_SHARE));
        boolean mayPack = pooled && uses(Feature.SHIFT_PACKING) && Relaxation.canPackShifts(instance);
        boolean misfit = timetable.overtime() > MISFIT * ledger.use[Resources.WORK];
        Solution solution =
                TimetableFit.fit(ledger, timetable, greedy, order, mayPack && misfit ? budget.slice(0) : budget);
        return new Dived(solution, mayPack && (misfit || solution.count < planned));
    }

    /** Where shifts are packed, the round keeps to as many tasks of each job as the start has. */
    Solution anneal(Annealer.Aim aim, Solution start, Budget budget) {
        if (!packsShifts) {
            return annealer.round(aim, start, budget);
        }
        Resources seats = instance.resources.seated(
                new Ledger(instance, aim.cap(), instance.resources.capacity, start.repairs).tasks);
        Annealer.Aim seated = new Annealer.Aim(aim.prices().forSeats(seats), aim.count(), aim.cap(), aim.highestCap());
        return annealer.on(instance.limitedBy(seats)).round(seated, start, budget);
    }

    boolean exhausts(Target target, Consumer<Solution> onSolution, Budget budget) {
        return ExactSearch.exhausts(instance, target, onSolution, budget);
    }

    /** A first solution: the easiest systems, or for a replan what was pending. */
    Solution greedy(double cap, int most, Budget budget) {
        Ledger ledger = Ledger.grounded(instance, cap, instance.resources.capacity);
        GreedyPlan greedy = new GreedyPlan(ledger, new SearchPrices(instance), budget);
        int[] order = GreedyPlan.easiestFirst(instance, cap);
        if (!instance.progress.hasBegun) {
            greedy.construct(order, most);
            return completed(ledger, greedy, order, most, budget);
        }
        greedy.resumePending();
        greedy.settle(order);
        // What was pending has a timetable already, which more work might not leave room for.
        Solution resumed = TimetableFit.fit(ledger, TimetableFit.timetable(ledger, budget), greedy, order, budget);
        Solution extended = adapted(resumed.repairs, cap, most, budget);
        return extended.isBetterThan(resumed) ? extended : resumed;
    }

    /** These repairs, made to fit this cap, with whatever more can be added. */
    Solution adapted(Repair[] repairs, double cap, int most, Budget budget) {
        Ledger ledger = new Ledger(instance, cap, instance.resources.capacity, repairs);
        GreedyPlan greedy = new GreedyPlan(ledger, new SearchPrices(instance), budget);
        int[] order = GreedyPlan.easiestFirst(instance, cap);
        greedy.settle(order);
        return completed(ledger, greedy, order, most, budget);
    }

    private static Solution completed(Ledger ledger, GreedyPlan greedy, int[] order, int most, Budget budget) {
        greedy.addSystems(order, most);
        greedy.addTasks();
        return TimetableFit.fit(ledger, TimetableFit.timetable(ledger, budget), greedy, order, budget);
    }
}
