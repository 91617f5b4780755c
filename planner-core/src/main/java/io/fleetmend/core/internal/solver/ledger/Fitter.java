package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.timetable.ExactScheduler;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;

/** Gives a feasible state a timetable. Where its work does not fit, it finds how much does. */
public final class Fitter {
    private static final int MAX_SHRINKS = 6;

    private Fitter() {}

    /** A complete timetable for the ledger as it is, or else the one that leaves least out. */
    public static Timetable timetable(Ledger ledger, Budget budget) {
        Work work = new Work(ledger.instance, ledger.repairs);
        Timetable pinned = Scheduler.keepingPending(work, budget.slice(0));
        if (pinned != null) {
            return pinned;
        }
        int tasks = work.items.size();
        Timetable found =
                Scheduler.fit(work, Math.max(3, Math.min(tasks * 2, Math.min(200, 40_000 / (tasks + 1)))), budget);
        if (!found.isComplete() && tasks <= ExactScheduler.QUICK_TASKS) {
            Timetable exact = new ExactScheduler(work, budget.slice(0.2, 2000)).run();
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
    public static Solution fit(Ledger ledger, Timetable first, Greedy greedy, int[] order, Budget budget) {
        Timetable timetable = first;
        for (int shrinks = 0; !timetable.isComplete(); shrinks++) {
            if (shrinks < MAX_SHRINKS && !budget.isOver()) {
                shrink(ledger, timetable, shrinks);
            } else {
                dropUnplaced(ledger, timetable);
            }
            greedy.settle(order);
            timetable = timetable(ledger, budget);
        }
        return new Solution(ledger, timetable);
    }

    /** Blames each task without a place on the row that it fills most. A task's length overstates what is lacking. */
    public static void shrink(Ledger ledger, Timetable timetable, int earlierShrinks) {
        Resources resources = ledger.instance.resources;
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
                ledger.capacity[row] = Math.max(0, ledger.use[row] - 1 - lacking[row] * (earlierShrinks + 1) / 3);
            }
        }
    }

    private static void dropUnplaced(Ledger ledger, Timetable timetable) {
        Instance instance = ledger.instance;
        for (Work.Item item : timetable.work.items) {
            Repair repair = ledger.repairs[item.system];
            if (!timetable.isPlaced(item) && repair.flies && (item.changesPart() || timetable.readyAt(item) >= 0)) {
                Repair without = item.changesPart() ? repair.with(instance, item.place, Instance.KEEP) : repair;
                ledger.set(item.changesPart() && without.meets(ledger.cap) ? without : instance.grounded(item.system));
            }
        }
        // Settling must not add work again.
        System.arraycopy(ledger.use, 0, ledger.capacity, 0, instance.resources.labourRows);
    }
}
