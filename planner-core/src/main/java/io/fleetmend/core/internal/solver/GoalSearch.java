package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.problem.Goal;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a goal's levels in order. */
public final class GoalSearch {
    /** The search's share of the budget. With costs, its own prices do not bound the survivors, so that takes more. */
    private static final double BEFORE_A_LAST_BOUND = 0.98;

    private static final double BEFORE_THE_ONLY_BOUND = 0.85;

    /** For the lowest reliability: the shares of what is left for the count, and then for the floor. */
    private static final double COUNT_SHARE = 0.5;

    private static final double FLOOR_SHARE = 0.85;

    /** The first two levels decide the status, so with those proven the third gets only so many steps. */
    private static final long AFTER_A_PROOF = 2_000_000;

    private static final long AFTER_A_PROOF_BY_SLOT = 100;

    /** The priority systems get at most this share of the budget to themselves. */
    private static final double PRIORITY_SHARE = 0.3;

    /** Both have the quota of priority systems once that is found. */
    private SearchContext context;

    private Instance instance;
    private int priorityBound;

    public GoalSearch(
            Instance instance, Set<Feature> features, Stop stop, long seed, Consumer<Solution> onImprovement) {
        this.instance = instance.withQuota(0);
        context = new SearchContext(this.instance, features, stop, seed, onImprovement);
    }

    /** The outcome of doing nothing, with bounds that need no search. */
    public static Outcome idle(Instance instance) {
        Goal goal = instance.problem.goal();
        double cap = goal instanceof Goal.ReadyCount byCount
                ? Reliability.capAt(byCount.minReliability())
                : Reliability.MAX_HAZARD;
        if (goal instanceof Goal.LowestReliability byFloor) {
            int[] fit = IntStream.range(0, instance.fleet.systems)
                    .filter(system -> instance.fliesAsItIs(system, Reliability.MAX_HAZARD))
                    .toArray();
            cap = DoubleStream.concat(
                            Arrays.stream(fit)
                                    .mapToDouble(instance::hazardBefore)
                                    .sorted()
                                    .limit(byFloor.requiredSystems()),
                            Arrays.stream(fit)
                                    .filter(instance.options::hasPriority)
                                    .mapToDouble(instance::hazardBefore))
                    .max()
                    .orElse(cap);
        }
        Ledger ledger = Ledger.grounded(instance, cap, instance.resources.capacity);
        Solution solution = new Solution(ledger, TimetableFit.timetable(ledger, Budget.ofSteps(0)));
        return new Outcome(
                instance,
                solution,
                cap,
                ablePriority(instance),
                instance.fleet.systems,
                count -> goal instanceof Goal.ReadyCount ? count : Math.min(1, count),
                null,
                null);
    }

    /** Solves for this goal, which need not be the problem's. A start is a plan of this instance for that goal. */
    public Outcome solve(Goal goal, @Nullable Solution start, Budget budget) {
        return SecondCore.solving(() -> search(goal, start, budget));
    }

    /** The same on a thread that counts as busy already. */
    Outcome search(Goal goal, @Nullable Solution start, Budget budget) {
        return goal instanceof Goal.LowestReliability byFloor
                ? highestFloor(byFloor.requiredSystems(), start, budget)
                : mostReady(Reliability.capAt(((Goal.ReadyCount) goal).minReliability()), start, budget);
    }

    /** The most systems that can be ready within this cap, whatever their value. */
    public Solution mostWithin(double cap, Budget budget) {
        CountSearch search = begin(cap, Integer.MAX_VALUE, null, budget);
        search.reach(Integer.MAX_VALUE, budget);
        return search.best();
    }

    private Outcome mostReady(double cap, @Nullable Solution start, Budget budget) {
        CountSearch search = begin(cap, Integer.MAX_VALUE, start, budget);
        search.optimize(budget.slice(instance.options.costFree ? BEFORE_A_LAST_BOUND : BEFORE_THE_ONLY_BOUND));
        IntToDoubleFunction bounds = search.survivorsBounds(budget);
        return search.outcome(priorityBound, search.countBound(), bounds);
    }

    private Outcome highestFloor(int required, @Nullable Solution start, Budget budget) {
        CountSearch anyFloor = begin(Reliability.MAX_HAZARD, required, start, budget);
        anyFloor.reach(required, budget.slice(COUNT_SHARE));
        Solution best = anyFloor.best();
        return best.count == 0
                ? anyFloor.outcome(priorityBound, anyFloor.countBound(), count -> 0)
                : raiseFloor(
                        Math.max(instance.quota, Math.min(required, best.count)), anyFloor.countBound(), best, budget);
    }

    /** The highest floor for this many systems, of which the start has as many or more, and the best plan at it. */
    public Outcome raiseFloor(int count, Solution start, Budget budget) {
        return SecondCore.solving(() -> raiseFloor(count, instance.fleet.systems, start, budget));
    }

    private Outcome raiseFloor(int count, int countBound, Solution start, Budget budget) {
        FloorSearch floor = new FloorSearch(context, count, start);
        floor.run(budget.slice(FLOOR_SHARE));
        double cap = floor.best().worstHazard + 1e-12;
        CountSearch atFloor = new CountSearch(context, cap, floor.best());
        atFloor.offer(context.adapted(floor.best().repairs, cap, Integer.MAX_VALUE, budget), budget);
        context.restartStall(budget);
        long most = floor.isProven() ? AFTER_A_PROOF + AFTER_A_PROOF_BY_SLOT * instance.fleet.slots : Long.MAX_VALUE;
        atFloor.optimize(budget.slice(1, most));
        double floorBound = floor.floorBound();
        return atFloor.outcome(priorityBound, countBound, ready -> ready < count ? 1 : floorBound);
    }

    private CountSearch begin(double cap, int most, @Nullable Solution start, Budget budget) {
        Solution first = start == null ? context.greedy(cap, most, budget) : start;
        priorityBound = ablePriority(instance);
        if (priorityBound > 0) {
            first = withMostPriority(first, cap, most, budget);
        }
        context.report(first, budget);
        return new CountSearch(context, cap, first);
    }

    /** Finds how many priority systems can fly when nothing else counts, and holds all later plans to that many. */
    private Solution withMostPriority(Solution start, double cap, int most, Budget budget) {
        Solution best = start;
        if (start.priority < priorityBound) {
            Budget own = budget.slice(PRIORITY_SHARE);
            SearchContext alone = context.aside(instance.forPriorityOnly());
            CountSearch search = new CountSearch(alone, cap, alone.greedy(cap, Integer.MAX_VALUE, own));
            if (search.countBound() > start.priority) {
                search.reach(Integer.MAX_VALUE, own);
            }
            priorityBound = search.countBound();
            best = search.best().priority > start.priority ? search.best() : start;
        }
        instance = instance.withQuota(best.priority);
        context = context.on(instance);
        Solution first = best.in(instance, cap);
        Solution filled = best.priority > start.priority ? context.adapted(best.repairs, cap, most, budget) : first;
        return filled.isBetterThan(first) ? filled : first;
    }

    private static int ablePriority(Instance instance) {
        int able = 0;
        for (int system = 0; system < instance.fleet.systems; system++) {
            able += instance.options.hasPriority(system) && instance.mayFly(system) ? 1 : 0;
        }
        return able;
    }
}
