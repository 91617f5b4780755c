package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.ahead.EarlyInspections;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.timetable.FinalTimetable;
import io.fleetmend.core.internal.solver.timetable.Needs;
import io.fleetmend.core.internal.solver.timetable.Overruns;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Looks for the plan with the most systems that are likely to be ready when task times vary. It solves the problem with
 * less and less labour, which gives plans with less and less work. Each keeps only its needed tasks, in the order that
 * loses fewest systems. The best gets a longer search, and optional work after all the rest.
 */
final class LikelySearch {
    /** A plan that loses less than this many systems, or this share of them, is left as it is. */
    private static final double NEGLIGIBLE = 0.02;

    private static final double NEGLIGIBLE_SHARE = 0.001;
    /** The required systems count as ready when this share of them is likely to be. Then the floor decides. */
    private static final double ENOUGH_OF_REQUIRED = 0.99;
    /** Each plan has this share less labour than the one before, for each unit of spread. */
    private static final double CUT_BY_SPREAD = 0.12;

    private static final double LEAST_CUT = 0.01;
    /** The plans are made in pairs, so many at most. */
    private static final int MOST_PAIRS = 4;
    /** The shares of the budget for all those plans, and of one plan's for solving. */
    private static final double PLANS_SHARE = 0.55;

    private static final double SOLVING_SHARE = 0.55;
    /** The last search's share of what is left. */
    private static final double ORDER_SHARE = 0.85;
    /** The steps that one plan has use for, and those of the last search: for the fleet, and for each slot. */
    private static final long PLAN_STEPS = 300_000;

    private static final long PLAN_STEPS_BY_SLOT = 30;
    private static final long ORDER_STEPS = 2_000_000;
    private static final long ORDER_STEPS_BY_SLOT = 30;
    /** How often optional work that finds no place is dropped before all of it is. */
    private static final int TRIES_TO_APPEND = 6;

    private static final Stop CLOSE_ENOUGH = new Stop(0.002, false);
    /** A plan with fewer minutes must be made within those minutes, which packing whole shifts would not keep to. */
    private static final Set<Feature> QUICK = Set.of(Feature.DIVING, Feature.REBUILDING, Feature.EXACT_SEARCH);

    /** A plan, the floor that it keeps to, and what is likely to come of it. */
    private record Rated(Solution plan, double cap, double merit) {}

    private final Outcome base;
    private final Instance instance;
    private final Goal goal;
    private final double spread;
    private final SplittableRandom random;

    LikelySearch(Outcome base, long seed) {
        this.base = base;
        instance = base.instance();
        goal = instance.problem.goal();
        spread = instance.problem.taskSpread();
        random = new SplittableRandom(seed);
    }

    /** The outcome has its final timetable, and is kept if nothing is more likely to do better. */
    Outcome run(Budget budget) {
        Rated given = rate(base.solution(), base.cap(), budget);
        int count = base.solution().count;
        if (given.merit() >= Math.min(enough(), count - Math.max(NEGLIGIBLE, NEGLIGIBLE_SHARE * count))) {
            return base;
        }
        List<Rated> plans = leanPlans(budget.slice(PLANS_SHARE));
        if (plans.isEmpty()) {
            return base;
        }
        plans.sort(this::bestFirst);
        SplittableRandom one = random.split();
        SplittableRandom other = random.split();
        plans.addAll(SecondCore.both(
                budget.slice(ORDER_SHARE),
                ORDER_STEPS + ORDER_STEPS_BY_SLOT * instance.fleet.slots,
                share -> reordered(plans.get(0).plan(), plans.get(0).cap(), one, share),
                share -> reordered(
                        plans.get(Math.min(1, plans.size() - 1)).plan(),
                        plans.get(Math.min(1, plans.size() - 1)).cap(),
                        other,
                        share)));
        Rated best = Collections.min(plans, this::bestFirst);
        return best.merit() < given.merit() + NEGLIGIBLE
                ? base
                : base.with(withOptionalWork(best.plan(), best.cap(), budget), best.cap());
    }

    private double enough() {
        return goal instanceof Goal.LowestReliability byFloor
                ? ENOUGH_OF_REQUIRED * Math.max(instance.quota, byFloor.requiredSystems())
                : Double.POSITIVE_INFINITY;
    }

    private int bestFirst(Rated one, Rated other) {
        int order = Double.compare(Math.min(enough(), other.merit()), Math.min(enough(), one.merit()));
        return order != 0 ? order : Double.compare(one.cap(), other.cap());
    }

    /** The cuts go on while they gain. They double while labour is not what limits the count, or where the floor gives way. */
    private List<Rated> leanPlans(Budget budget) {
        Ledger lean = new Ledger(
                instance,
                base.cap(),
                instance.resources.capacity,
                Needs.lean(instance, base.solution().repairs, base.cap()));
        double share = IntStream.range(0, instance.resources.labourRows)
                .mapToDouble(row -> (double) lean.use[row] / Math.max(1, lean.capacity[row]))
                .max()
                .orElse(0);
        double cut = Math.max(LEAST_CUT, CUT_BY_SPREAD * spread);
        List<Rated> plans = new ArrayList<>();
        for (int pair = 0; pair < MOST_PAIRS && (pair == 0 || !budget.isOver()); pair++) {
            double more = pair == 0 ? 1 : share * (1 - cut);
            double less = (pair == 0 ? share : more) * (1 - cut);
            SplittableRandom one = random.split();
            SplittableRandom other = random.split();
            List<Rated> found = SecondCore.both(
                    budget.slice(1.0 / Math.max(1, MOST_PAIRS - 1 - pair)),
                    PLAN_STEPS + PLAN_STEPS_BY_SLOT * instance.fleet.slots,
                    own -> leanPlan(more, one, own),
                    own -> leanPlan(less, other, own));
            found.stream().filter(rated -> rated.plan().owed == 0).forEach(plans::add);
            Rated last = found.get(1);
            double clearlyBetter = last.merit() + cut * last.plan().count / 4;
            boolean sameCount = last.plan().count >= base.solution().count || goal instanceof Goal.LowestReliability;
            if (last.plan().owed > 0
                    || last.merit() >= enough()
                    || plans.stream().anyMatch(rated -> rated.merit() >= last.plan().count - NEGLIGIBLE)
                    || (pair > 0 && !sameCount && plans.stream().anyMatch(rated -> rated.merit() > clearlyBetter))) {
                break;
            }
            share = less;
            cut = sameCount ? Math.min(2 * cut, CUT_BY_SPREAD) : cut;
        }
        return plans;
    }

    /** With this share of the labour. With all of it, that is the plan that was given. */
    private Rated leanPlan(double labourShare, SplittableRandom own, Budget budget) {
        Solution solved = base.solution();
        double cap = base.cap();
        if (labourShare < 1) {
            GoalSearch search = new GoalSearch(
                    instance.limitedBy(instance.resources.withLabourShare(labourShare)),
                    QUICK,
                    CLOSE_ENOUGH,
                    own.nextLong(),
                    found -> {});
            if (goal instanceof Goal.ReadyCount) {
                solved = search.mostWithin(cap, budget.slice(SOLVING_SHARE));
            } else {
                Outcome outcome = search.search(goal, null, budget.slice(SOLVING_SHARE));
                solved = outcome.solution();
                cap = outcome.cap();
            }
        }
        Ledger ledger =
                new Ledger(instance, cap, instance.resources.capacity, Needs.lean(instance, solved.repairs, cap));
        Timetable timetable = Scheduler.within(solved.timetable, new Work(instance, ledger.repairs));
        return reordered(
                new Solution(ledger, FinalTimetable.neededFirst(timetable, ledger.repairs, cap, budget)),
                cap,
                own,
                budget);
    }

    private Rated reordered(Solution plan, double cap, SplittableRandom own, Budget budget) {
        return rate(
                plan.with(FinalTimetable.againstOverruns(plan.timetable, spread, own, budget.slice(ORDER_SHARE))),
                cap,
                budget);
    }

    private Rated rate(Solution plan, double cap, Budget budget) {
        Overruns overruns = new Overruns(plan.timetable, plan.repairs, cap, spread);
        budget.spend(overruns.steps());
        return new Rated(plan, cap, overruns.merit());
    }

    /** It comes after all needed work, so it delays none. A cover that needed work closes stays closed. */
    private Solution withOptionalWork(Solution lean, double cap, Budget budget) {
        Ledger ledger = new Ledger(instance, cap, instance.resources.capacity, lean.repairs);
        new EarlyInspections(instance, lean, cap).addTo(ledger, system -> lean.repairs[system].covers);
        OptionTable options = instance.options;
        // The weakest system sets the floor, and its tasks would not be optional if they raised that.
        new GreedyPlan(ledger, new SearchPrices(instance), budget).addTasks(slot -> {
            Repair repair = lean.repairs[instance.fleet.systemOf[slot]];
            return repair.source(slot) == OptionTable.KEEP
                    && (options.covers(slot) & repair.covers) == 0
                    && (goal instanceof Goal.ReadyCount || repair.hazard < lean.worstHazard);
        });
        for (int tries = 0; tries < TRIES_TO_APPEND; tries++) {
            Work work = new Work(instance, ledger.repairs);
            Timetable timetable = Scheduler.after(lean.timetable, work, budget);
            if (timetable.isComplete()) {
                return new Solution(ledger, timetable);
            }
            dropUnplaced(ledger, timetable, lean);
        }
        return lean;
    }

    private void dropUnplaced(Ledger ledger, Timetable timetable, Solution lean) {
        BitSet lightened = new BitSet();
        for (Work.Item item : timetable.work.items) {
            Repair repair = ledger.repairs[item.system];
            if (timetable.isPlaced(item) || !repair.flies) {
                continue;
            }
            if (item.isWork()) {
                ledger.set(item.takenFrom(instance, repair));
                lightened.set(item.system);
            } else if (item.kind == Task.Kind.CLOSE && !lightened.get(item.system)) {
                ledger.set(lean.repairs[item.system]);
            }
        }
    }
}
