package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.ahead.EarlyInspections;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.timetable.FinalTimetable;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Work;
import io.fleetmend.core.problem.Underway;

/** What follows the search for the goal: early inspections, and a timetable for real people. */
public final class Finishing {
    /** The steps that the timetable has use for: for the fleet, and for each slot. */
    private static final long STEPS = 400_000;

    private static final long STEPS_BY_SLOT = 3;
    /** It gets no more than this share of the limit. Where task times vary, this share goes to the likely count too. */
    private static final double MOST_SHARE = 0.08;

    private static final double SHARE_WITH_SPREAD = 0.52;
    /** Early inspections may take this share of the timetable's steps. */
    private static final double INSPECTIONS_SHARE = 0.5;

    private Finishing() {}

    /** How much of this budget to keep from the search. */
    public static long stepsToKeep(Instance instance, Budget budget) {
        return plansForOverruns(instance) ? (long) (SHARE_WITH_SPREAD * budget.size()) : forTimetable(instance, budget);
    }

    /** Spends what is left of the whole budget. The outcome's bounds hold for the plan that is returned. */
    public static Outcome of(Outcome found, long seed, Budget whole, Budget left) {
        Instance instance = found.instance();
        double cap = found.cap();
        Budget own = left.slice(1, forTimetable(instance, whole));
        Solution plan = withoutIdleTasks(instance, found.solution(), cap);
        plan = new EarlyInspections(instance, plan, cap).addedTo(plan, cap, own.slice(INSPECTIONS_SHARE));
        Outcome tidy = found.with(plan.with(FinalTimetable.tidy(plan.timetable, plan.repairs, cap, own)), cap);
        return plansForOverruns(instance)
                ? SecondCore.solving(() -> new LikelySearch(tidy, seed).run(left.slice(1)))
                : tidy;
    }

    /** Whether it searches, on both cores, for the likely count. A replan keeps to its last revision instead. */
    public static boolean plansForOverruns(Instance instance) {
        Underway underway = instance.problem.underway();
        return instance.problem.taskSpread() > 0
                && (underway == null || underway.pending().isEmpty());
    }

    private static long forTimetable(Instance instance, Budget whole) {
        return Math.min((long) (MOST_SHARE * whole.size()), STEPS + STEPS_BY_SLOT * instance.fleet.slots);
    }

    /** A search that was cut short may have left optional tasks that gain less than the least gain. */
    private static Solution withoutIdleTasks(Instance instance, Solution plan, double cap) {
        double least = instance.problem.minGain();
        if (least == 0 || instance.progress.hasBegun) {
            return plan;
        }
        Repair[] repairs = plan.repairs.clone();
        for (int system = 0; system < repairs.length; system++) {
            for (int tasks = -1; tasks != repairs[system].slots.length; ) {
                tasks = repairs[system].slots.length;
                for (int slot : repairs[system].slots) {
                    Repair without = repairs[system].with(instance, slot, OptionTable.KEEP);
                    repairs[system] = without.meets(cap) && repairs[system].reliability - without.reliability < least
                            ? without
                            : repairs[system];
                }
            }
        }
        return new Solution(
                new Ledger(instance, cap, instance.resources.capacity, repairs),
                Scheduler.within(plan.timetable, new Work(instance, repairs)));
    }
}
