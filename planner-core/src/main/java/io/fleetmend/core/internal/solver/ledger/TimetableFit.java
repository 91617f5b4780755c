package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.timetable.ExactScheduler;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;

/** Gives a feasible state a timetable. Where its work does not fit, it finds how much does. */
public final class TimetableFit {
    /** After the capacity has been lowered so often, the tasks without a place are simply dropped. */
    private static final int MAX_SHRINKS = 6;

    /** What the exhaustive scheduler may take of the budget, as a share and in steps. */
    private static final double EXACT_SHARE = 0.2;

    private static final long EXACT_STEPS = 2000;

    private TimetableFit() {}

    /** A complete timetable for the ledger as it is, or else the one that leaves least out. */
    public static Timetable timetable(Ledger ledger, Budget budget) {
        return timetable(ledger, Hint.NONE, budget);
    }

    public static Timetable timetable(Ledger ledger, Hint hint, Budget budget) {
        Work work = new Work(ledger.instance, ledger.repairs);
        Timetable pinned = Scheduler.keepingPending(work, budget.slice(0));
        if (pinned != null) {
            return pinned;
        }
        int tasks = work.items.size();
        Timetable found = Scheduler.fit(work, hint, budget);
        if (!found.isComplete() && tasks <= ExactScheduler.QUICK_TASKS) {
            Timetable exact = new ExactScheduler(work, budget.slice(EXACT_SHARE, EXACT_STEPS)).run();
            return exact == null ? found : exact;
        }
        return found;
    }

    /**
     * Lowers the ledger's capacity and gives up what is worth least until the work fits.
     *
     * @param first the timetable of the ledger as it is
     * @param order systems at its end are grounded first
     */
    public static Solution fit(Ledger ledger, Timetable first, GreedyPlan greedy, int[] order, Budget budget) {
        Timetable timetable = first;
        for (int shrinks = 0; !timetable.isComplete(); shrinks++) {
            if (shrinks < MAX_SHRINKS) {
                shrink(ledger, timetable, shrinks);
            } else {
                dropUnplaced(ledger, timetable);
            }
            greedy.settle(order);
            timetable = timetable(ledger, new Hint(null, timetable), budget);
        }
        return new Solution(ledger, timetable);
    }

    /** Blames each task without a place on the row that it fills most, and cuts deeper each time. */
    private static void shrink(Ledger ledger, Timetable timetable, int earlierShrinks) {
        Resources resources = ledger.instance.resources;
        double share = (1 + earlierShrinks / 2.0) * timetable.overtime() / timetable.unplacedMinutes();
        long[] lacking = new long[resources.labourRows];
        for (Work.Item item : timetable.work.items) {
            if (!timetable.isPlaced(item) && timetable.readyAt(item) >= 0) {
                int[] load = resources.load[item.jobIndex];
                int fullest = Resources.WORK;
                for (int row = 0; row < load.length; row++) {
                    if (load[row] > 0
                            && ledger.use[row] * (double) resources.capacity[fullest]
                                    > ledger.use[fullest] * (double) resources.capacity[row]) {
                        fullest = row;
                    }
                }
                lacking[fullest] += load[fullest];
            }
        }
        for (int row = 0; row < lacking.length; row++) {
            if (lacking[row] > 0) {
                ledger.capacity[row] = Math.max(0, ledger.use[row] - 1 - (long) (lacking[row] * share));
            }
        }
    }

    private static void dropUnplaced(Ledger ledger, Timetable timetable) {
        Instance instance = ledger.instance;
        for (Work.Item item : timetable.work.items) {
            Repair repair = ledger.repairs[item.system];
            if (!timetable.isPlaced(item) && repair.flies && (item.changesPart() || timetable.readyAt(item) >= 0)) {
                Repair without = item.changesPart() ? repair.with(instance, item.place, OptionTable.KEEP) : repair;
                ledger.set(item.changesPart() && without.meets(ledger.cap) ? without : instance.grounded(item.system));
            }
        }
        // Settling must not add work again.
        System.arraycopy(ledger.use, 0, ledger.capacity, 0, instance.resources.labourRows);
    }
}
