package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Feature;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Fitter;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.problem.Goal;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a goal's levels in order. */
public final class GoalSearch {
    private final Workbench bench;
    private final Instance instance;
    private final Consumer<Solution> onImprovement;

    public GoalSearch(Instance instance, Set<Feature> features, long seed, Consumer<Solution> onImprovement) {
        this.instance = instance;
        this.onImprovement = onImprovement;
        bench = new Workbench(instance, features, seed);
    }

    /** The outcome of doing nothing, with bounds that need no search. */
    public static Outcome idle(Instance instance) {
        Goal goal = instance.problem.goal();
        double cap = goal instanceof Goal.ReadyCount byCount ? Fleet.capAt(byCount.minReliability()) : Fleet.MAX_HAZARD;
        if (goal instanceof Goal.LowestReliability byFloor) {
            cap = IntStream.range(0, instance.fleet.systems)
                    .mapToObj(instance::untouched)
                    .filter(repair -> repair.covers == 0 && repair.meets(Fleet.MAX_HAZARD))
                    .mapToDouble(repair -> repair.hazard)
                    .sorted()
                    .limit(byFloor.requiredSystems())
                    .max()
                    .orElse(cap);
        }
        Ledger ledger = Ledger.grounded(instance, cap, instance.resources.capacity);
        Solution solution = new Solution(ledger, Fitter.timetable(ledger, Budget.ofSteps(0)));
        return new Outcome(
                instance,
                solution,
                cap,
                instance.fleet.systems,
                goal instanceof Goal.ReadyCount ? solution.count : Math.min(1, solution.count),
                null);
    }

    /** Solves for this goal, which need not be the problem's. A start is made for this instance. */
    public Outcome solve(Goal goal, Repair @Nullable [] start, Budget budget) {
        return goal instanceof Goal.LowestReliability byFloor
                ? highestFloor(byFloor.requiredSystems(), start, budget)
                : mostReady(Fleet.capAt(((Goal.ReadyCount) goal).minReliability()), start, budget);
    }

    /** The most systems that can be ready at any floor. */
    public Solution mostAtAnyFloor(Budget budget) {
        CountSearch search = begin(Fleet.MAX_HAZARD, Integer.MAX_VALUE, null, budget);
        search.reach(Integer.MAX_VALUE, budget);
        return search.best();
    }

    private Outcome mostReady(double cap, Repair @Nullable [] start, Budget budget) {
        CountSearch search = begin(cap, Integer.MAX_VALUE, start, budget);
        search.optimize(budget.slice(instance.costs.free ? 0.98 : 0.9));
        return new Outcome(
                instance, search.best(), cap, search.countBound(), search.survivorsBound(budget), search.prices());
    }

    private Outcome highestFloor(int required, Repair @Nullable [] start, Budget budget) {
        CountSearch anyFloor = begin(Fleet.MAX_HAZARD, required, start, budget);
        anyFloor.reach(required, budget.slice(0.5));
        Solution best = anyFloor.best();
        if (best.count == 0) {
            return new Outcome(instance, best, Fleet.MAX_HAZARD, anyFloor.countBound(), 0, anyFloor.prices());
        }
        Outcome raised = raiseFloor(Math.min(required, best.count), best, budget);
        return new Outcome(
                instance,
                raised.solution(),
                raised.cap(),
                anyFloor.countBound(),
                raised.secondBound(),
                raised.prices());
    }

    /** The highest floor for this many systems, of which the start has as many or more, and the best plan at it. */
    public Outcome raiseFloor(int count, Solution start, Budget budget) {
        FloorSearch floor = new FloorSearch(bench, count, start, onImprovement);
        floor.run(budget.slice(0.85));
        double cap = floor.best().worstHazard + 1e-12;
        CountSearch atFloor = new CountSearch(bench, cap, floor.best(), onImprovement);
        atFloor.offer(bench.adapted(floor.best().repairs, cap, Integer.MAX_VALUE, budget));
        // The first two levels decide the status, so with those proven the third gets a bounded effort.
        atFloor.optimize(budget.slice(1, floor.isProven() ? 2_000_000 + 100L * instance.fleet.slots : Long.MAX_VALUE));
        return new Outcome(instance, atFloor.best(), cap, instance.fleet.systems, floor.floorBound(), atFloor.prices());
    }

    private CountSearch begin(double cap, int most, Repair @Nullable [] start, Budget budget) {
        Solution first = start == null ? bench.greedy(cap, most, budget) : bench.adapted(start, cap, most, budget);
        onImprovement.accept(first);
        return new CountSearch(bench, cap, first, onImprovement);
    }
}
