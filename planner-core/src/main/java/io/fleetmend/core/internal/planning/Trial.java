package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.Stop;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.problem.Goal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;

/** Makes a plan for a problem that is a little easier than the one that was solved, starting from that one's plan. */
final class Trial {
    /** What a greedy try takes, in steps: for the fleet and for each slot. A search needs several times that. */
    private static final long GREEDY_STEPS = 200;

    private static final long GREEDY_STEPS_BY_SLOT = 3;
    private static final long GREEDY_TRIES_IN_A_SEARCH = 3;
    /** Searches need be no closer to their bounds than this. */
    private static final Stop CLOSE_ENOUGH = new Stop(1e-4, false);

    final int[] order;

    private final Outcome base;
    private final Instance instance;
    private final long seed;

    Trial(Outcome base, long seed) {
        this.base = base;
        this.seed = seed;
        instance = base.instance();
        order = GreedyPlan.easiestFirst(instance, cap());
    }

    long greedySteps() {
        return GREEDY_STEPS + GREEDY_STEPS_BY_SLOT * instance.fleet.slots;
    }

    int required() {
        return instance.problem.goal() instanceof Goal.LowestReliability byFloor
                ? byFloor.requiredSystems()
                : Integer.MAX_VALUE;
    }

    /** While required systems are missing, any floor will do for them. */
    double cap() {
        return required() < Integer.MAX_VALUE && base.solution().count < required()
                ? Reliability.MAX_HAZARD
                : base.cap();
    }

    /**
     * Greedily whatever the budget, and with a search if that affords one.
     *
     * @param easier has the same systems and slots
     * @param giveWay systems that are first taken out of the plan, to see whether more could fly in their place
     */
    Solution plan(Instance easier, BitSet giveWay, Budget budget) {
        boolean searches = budget.affords(GREEDY_TRIES_IN_A_SEARCH * greedySteps());
        Solution after = extended(easier, giveWay, budget);
        budget.spend(greedySteps());
        if (!searches) {
            return after;
        }
        Set<Feature> quick = EnumSet.complementOf(EnumSet.of(Feature.ANNEALING));
        return new GoalSearch(easier, quick, CLOSE_ENOUGH, seed, found -> {})
                .solve(instance.problem.goal(), after, budget)
                .solution();
    }

    /** The plan with whatever more can be had greedily: more systems if that succeeds, and else more tasks. */
    private Solution extended(Instance easier, BitSet giveWay, Budget budget) {
        boolean sameTable = easier.options.equals(instance.options);
        Repair[] start = new Repair[instance.fleet.systems];
        for (Repair repair : base.solution().repairs) {
            start[repair.system] = sameTable ? repair : repair.carried(instance, easier);
        }
        Budget unlimited = Budget.ofSteps(Long.MAX_VALUE);
        Ledger ledger = new Ledger(easier, cap(), easier.resources.capacity, start);
        GreedyPlan greedy = new GreedyPlan(ledger, new SearchPrices(easier), unlimited);
        int[] easiestFirst = sameTable ? order : GreedyPlan.easiestFirst(easier, cap());
        if (ledger.count() < Math.min(required(), easiestFirst.length)) {
            greedy.dropSpareTasks(true);
            for (int system = giveWay.nextSetBit(0); system >= 0; system = giveWay.nextSetBit(system + 1)) {
                ledger.set(easier.grounded(system));
            }
            greedy.addSystems(
                    Arrays.stream(easiestFirst)
                            .filter(system -> !giveWay.get(system))
                            .toArray(),
                    required());
            greedy.useUpSpares();
            greedy.addSystems(easiestFirst, required());
        }
        if (ledger.count() <= base.solution().count) {
            ledger = new Ledger(easier, cap(), easier.resources.capacity, start);
            greedy = new GreedyPlan(ledger, new SearchPrices(easier), unlimited);
        }
        greedy.addTasks();
        Budget fitting = Budget.ofSteps(Math.max(budget.size() / 4, 2L * instance.fleet.slots));
        Timetable similar = sameTable ? base.solution().timetable : null;
        return TimetableFit.fit(
                ledger,
                TimetableFit.timetable(ledger, new Hint(null, similar), fitting),
                greedy,
                easiestFirst,
                fitting);
    }
}
