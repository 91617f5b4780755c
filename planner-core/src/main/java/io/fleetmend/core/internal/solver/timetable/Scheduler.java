package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.timetable.ListScheduler.Style;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Finds a timetable that fits. */
public final class Scheduler {

    /** The list scheduler's attempts: so many at most, and fewer for large work or before the justifier. */
    private static final int MOST_ATTEMPTS = 100;

    private static final int TASKS_IN_ALL_ATTEMPTS = 10_000;
    private static final int FEW_ATTEMPTS = 6;

    /** With more tasks times technicians than this, the list scheduler is too slow to try after the justifier. */
    private static final long MOST_LISTED = 30_000;

    /** The justifier's passes without a gain. */
    private static final int PATIENCE = 12;

    private Scheduler() {}

    /** A complete timetable for work of any size if one is found, else the one that lacks least. The same every time. */
    public static Timetable fit(Work work, Hint hint, Budget budget) {
        int tasks = work.items.size();
        int attempts = Math.max(3, Math.min(Math.min(2 * tasks, MOST_ATTEMPTS), TASKS_IN_ALL_ATTEMPTS / (tasks + 1)));
        if (!Justifier.suits(work.instance)) {
            return fit(work, attempts, budget);
        }
        Shifts shifts = hint.shifts();
        Timetable similar = hint.similar();
        Timetable listed =
                shifts == null && !work.hasWaiting() ? fit(work, Math.min(attempts, FEW_ATTEMPTS), budget) : null;
        if (listed != null && listed.isComplete()) {
            return listed;
        }
        List<Sketch> starts = new ArrayList<>();
        if (shifts != null) {
            starts.add(Sketch.seated(work, shifts));
        }
        if (similar != null) {
            starts.add(Sketch.like(work, similar));
        }
        if (listed != null) {
            starts.add(Sketch.like(work, listed));
        }
        starts.add(new Sketch(work));
        Timetable justified = new Justifier(work, budget).run(starts, PATIENCE);
        if (justified.isComplete() || listed != null || (long) tasks * work.instance.shop.from.length > MOST_LISTED) {
            return justified;
        }
        listed = fit(work, attempts, budget);
        return listed.isComplete() ? listed : justified;
    }

    /** The first complete timetable of so many attempts, else the one that leaves least out. The same every time. */
    public static Timetable fit(Work work, int attempts, Budget budget) {
        SplittableRandom random = new SplittableRandom(0);

        Timetable best = pass(work, Style.TIGHT, random, budget);
        for (int attempt = 1; attempt < attempts && !best.isComplete() && !budget.isOver(); attempt++) {
            Timetable other = pass(
                    work, attempt == 1 ? Style.GROUPED : attempt == 2 ? Style.TIDY : Style.SHUFFLED, random, budget);
            best = other.unplacedMinutes() < best.unplacedMinutes() ? other : best;
        }
        return best;
    }

    /** Part of a timetable's work, with each task where it is. */
    public static Timetable within(Timetable complete, Work part) {
        Map<Long, Work.Item> known = new HashMap<>();
        complete.work.items.forEach(item -> known.put(item.identity(), item));
        Timetable timetable = new Timetable(part);
        for (Work.Item item : part.items) {
            Work.Item same = Objects.requireNonNull(known.get(item.identity()));
            timetable.place(item, complete.crew(same), complete.start(same));
        }
        return timetable;
    }

    /** The work with every task of a timetable of less work where it is, and the others after them as far as they fit. */
    public static Timetable after(Timetable first, Work work, Budget budget) {
        Map<Long, Work.Item> known = new HashMap<>();
        first.work.items.forEach(item -> known.put(item.identity(), item));
        ListScheduler scheduler = new ListScheduler(work, Style.TIDY, new SplittableRandom(0));
        for (Work.Item item : work.items) {
            Work.Item same = known.get(item.identity());
            if (same != null) {
                scheduler.pin(item, first.crew(same), first.start(same));
            }
        }
        scheduler.appendOnly();
        return run(scheduler, work, budget);
    }

    /**
     * Pins the last revision's pending tasks, and frees those of more and more technicians until the rest fits around
     * them. Null if it never does, or nothing is pending.
     */
    public static @Nullable Timetable keepingPending(Work work, Budget budget) {
        Underway underway = work.instance.problem.underway();
        if (underway == null || underway.pending().isEmpty()) {
            return null;
        }
        SplittableRandom random = new SplittableRandom(0);
        Shop shop = work.instance.shop;
        List<String> ids = shop.technicians.stream().map(Technician::id).toList();
        Map<List<Object>, Task> pending = new HashMap<>();
        underway.pending().forEach(task -> pending.put(placeOf(task), task));
        for (int attempt = 0, attempts = 24; attempt < attempts && (attempt == 0 || !budget.isOver()); attempt++) {
            double freedShare = (double) attempt / attempts;
            boolean[] freed = new boolean[ids.size()];
            for (int technician = 0; technician < freed.length; technician++) {
                freed[technician] = random.nextDouble() < freedShare;
            }
            ListScheduler scheduler = new ListScheduler(work, attempt % 2 == 0 ? Style.TIDY : Style.TIGHT, random);
            for (Work.Item item : work.items) {
                Task before = pending.get(placeOf(work.describe(item)));
                if (before != null) {
                    int[] crew = before.technicians().stream()
                            .mapToInt(id -> Collections.binarySearch(ids, id))
                            .filter(t -> t >= 0 && !freed[t])
                            .distinct()
                            .toArray();
                    scheduler.pin(item, crew, before.startMinute());
                }
            }
            Timetable timetable = run(scheduler, work, budget);
            if (timetable.isComplete()) {
                return timetable;
            }
        }
        return null;
    }

    private static List<Object> placeOf(Task task) {
        String slot = task.slot();
        return slot == null
                ? List.of(task.system(), task.kind(), Objects.requireNonNullElse(task.access(), task.inspection()))
                : List.of(task.system(), slot);
    }

    private static Timetable pass(Work work, Style style, SplittableRandom random, Budget budget) {
        return run(new ListScheduler(work, style, random), work, budget);
    }

    static Timetable run(ListScheduler scheduler, Work work, Budget budget) {
        budget.spend(2 + work.items.size() / 2 + 4L * work.instance.shop.from.length);
        return scheduler.run();
    }
}
