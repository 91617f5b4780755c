package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.problem.Goal;
import java.util.Set;
import java.util.function.Consumer;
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

    private final SearchContext context;
    private final Instance instance;

    public GoalSearch(
            Instance instance, Set<Feature> features, Stop stop, long seed, Consumer<Solution> onImprovement) {
        this.instance = instance;

        context = new SearchContext(instance, features, stop, seed, onImprovement);
    }

    /** The outcome of doing nothing, with bounds that need no search. */
    public static Outcome idle(Instance instance) {
        Goal goal = instance.problem.goal();
        double cap = goal instanceof Goal.ReadyCount byCount
                ? Reliability.capAt(byCount.minReliability())
                : Reliability.MAX_HAZARD;
        if (goal instanceof Goal.LowestReliability byFloor) {
            cap = IntStream.range(0, instance.fleet.systems)
                    .mapToObj(instance::untouched)
                    .filter(repair -> repair.covers == 0 && repair.meets(Reliability.MAX_HAZARD))
                    .mapToDouble(repair -> repair.hazard)
                    .sorted()
                    .limit(byFloor.requiredSystems())
                    .max()
                    .orElse(cap);
        }
        Ledger ledger = Ledger.grounded(instance, cap, instance.resources.capacity);
        Solution solution = new Solution(ledger, TimetableFit.timetable(ledger, Budget.ofSteps(0)));
        return new Outcome(
                instance,
                solution,
                cap,
                instance.fleet.systems,
                goal instanceof Goal.ReadyCount ? solution.count : Math.min(1, solution.count),
                null,
                null);
    }

    /** Solves for this goal, which need not be the problem's. A start is a plan of this instance for that goal. */
    public Outcome solve(Goal goal, @Nullable Solution start, Budget budget) {
        return SecondCore.solving(() -> goal instanceof Goal.LowestReliability byFloor
                ? highestFloor(byFloor.requiredSystems(), start, budget)
                : mostReady(Reliability.capAt(((Goal.ReadyCount) goal).minReliability()), start, budget));
    }

    /** The most systems that can be ready at any floor. */
    public Solution mostAtAnyFloor(Budget budget) {
        CountSearch search = begin(Reliability.MAX_HAZARD, Integer.MAX_VALUE, null, budget);
        search.reach(Integer.MAX_VALUE, budget);
        return search.best();
    }

    private Outcome mostReady(double cap, @Nullable Solution start, Budget budget) {
        CountSearch search = begin(cap, Integer.MAX_VALUE, start, budget);
        search.optimize(budget.slice(instance.options.costFree ? BEFORE_A_LAST_BOUND : BEFORE_THE_ONLY_BOUND));
        double survivorsBound = search.survivorsBound(budget);
        return search.outcome(search.countBound(), survivorsBound);
    }

    private Outcome highestFloor(int required, @Nullable Solution start, Budget budget) {
        CountSearch anyFloor = begin(Reliability.MAX_HAZARD, required, start, budget);
        anyFloor.reach(required, budget.slice(COUNT_SHARE));
        Solution best = anyFloor.best();
        return best.count == 0
                ? anyFloor.outcome(anyFloor.countBound(), 0)
                : raiseFloor(Math.min(required, best.count), anyFloor.countBound(), best, budget);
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
        return atFloor.outcome(countBound, floor.floorBound());
    }

    private CountSearch begin(double cap, int most, @Nullable Solution start, Budget budget) {
        Solution first = start == null ? context.greedy(cap, most, budget) : start;
        context.report(first, budget);
        return new CountSearch(context, cap, first);
    }
}
