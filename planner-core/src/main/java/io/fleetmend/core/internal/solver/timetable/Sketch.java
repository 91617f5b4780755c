package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A start for each task and the kinds of technician in its crew, which may run into overtime. */
final class Sketch {
    static final int NO_KIND = -1;

    /** By task. Before any pass, a start is only a wish, and there may be no kinds. */
    final int[] start;

    /** By place in a crew; a task's places begin at {@link #firstPlace}. */
    final int[] kind;

    final int[] firstPlace;

    /** The technician-minutes outside the shifts. */
    long overtime = Long.MAX_VALUE;

    private final Work work;

    Sketch(Work work) {
        this.work = work;
        start = new int[work.items.size()];
        firstPlace = new int[start.length + 1];
        for (Work.Item item : work.items) {
            firstPlace[item.index + 1] = firstPlace[item.index] + item.job.crew();
            // As late as it can be, which puts first whatever has most still to come.
            start[item.index] = work.instance.shop.breakMinutes - item.tail - item.job.minutes();
        }
        kind = new int[firstPlace[start.length]];
        Arrays.fill(kind, NO_KIND);
    }

    /** Each task in a seat of its job or, longest task first, in the shortest other seat that would do. */
    static Sketch seated(Work work, Shifts shifts) {
        Sketch sketch = new Sketch(work);
        Shop shop = work.instance.shop;
        List<PriorityQueue<Long>> seats = new ArrayList<>();
        List<List<Work.Item>> tasks = new ArrayList<>();
        double[] minutes = new double[shop.jobCount()];
        for (int job = 0; job < minutes.length; job++) {
            seats.add(new PriorityQueue<>());
            tasks.add(new ArrayList<>());
            minutes[job] = shop.job(job).minutes();
        }
        for (int technician = 0; technician < shifts.jobs.length; technician++) {
            int[] jobs = shifts.jobs[technician];
            for (int i = 0; jobs != null && i < jobs.length; i++) {
                seats.get(jobs[i]).add((long) shifts.starts[technician][i] << Integer.SIZE | technician);
            }
        }
        work.items.forEach(item -> tasks.get(item.jobIndex).add(item));
        List<Work.Item> unseated = new ArrayList<>();
        int[] shortestFirst = Order.rising(minutes);
        for (int i = minutes.length - 1; i >= 0; i--) {
            for (Work.Item item : tasks.get(shortestFirst[i])) {
                if (!sketch.seat(item, seats.get(item.jobIndex))) {
                    unseated.add(item);
                }
            }
        }
        for (Work.Item item : unseated) {
            boolean placed = false;
            for (int i = 0; i < minutes.length && !placed; i++) {
                int job = shortestFirst[i];
                placed = Shifts.standsIn(shop.job(job), item.job) && sketch.seat(item, seats.get(job));
            }
            sketch.start[item.index] = placed || !item.after.isEmpty() ? sketch.start[item.index] : shop.breakMinutes;
        }
        return sketch;
    }

    /** Each task where an earlier timetable has it, or else where that has one of its job that is gone. */
    static Sketch like(Work work, Timetable earlier) {
        Sketch sketch = new Sketch(work);
        Map<Long, Work.Item> old = new LinkedHashMap<>();
        earlier.work.items.forEach(item -> old.put(item.identity(), item));
        List<Work.Item> added = new ArrayList<>();
        for (Work.Item item : work.items) {
            if (!sketch.copy(item, old.remove(item.identity()), earlier)) {
                added.add(item);
            }
        }
        Map<Integer, ArrayDeque<Work.Item>> gone = new HashMap<>();
        old.values()
                .forEach(item -> gone.computeIfAbsent(item.jobIndex, job -> new ArrayDeque<>())
                        .add(item));
        for (Work.Item item : added) {
            ArrayDeque<Work.Item> ofJob = gone.get(item.jobIndex);
            if (!sketch.copy(item, ofJob == null ? null : ofJob.poll(), earlier) && !item.isLoose()) {
                sketch.start[item.index] = item.kind == Task.Kind.CLOSE
                        ? sketch.start[item.index]
                        : (item.release + sketch.start[item.index]) / 2;
            }
        }
        return sketch;
    }

    private boolean copy(Work.Item item, Work.@Nullable Item old, Timetable earlier) {
        if (old == null || !earlier.isPlaced(old)) {
            return false;
        }
        start[item.index] = earlier.start(old);
        for (int i = 0; i < item.job.crew(); i++) {
            kind[firstPlace[item.index] + i] = work.instance.kinds.kindOf[earlier.crew(old)[i]];
        }
        return true;
    }

    private boolean seat(Work.Item item, PriorityQueue<Long> seats) {
        if (seats.size() < item.job.crew()) {
            return false;
        }
        for (int place = firstPlace[item.index]; place < firstPlace[item.index + 1]; place++) {
            long seat = seats.remove();
            start[item.index] = (int) (seat >> Integer.SIZE);
            kind[place] = work.instance.kinds.kindOf[(int) seat];
        }
        return true;
    }

    /** Gives each place in a crew to a person, if possible one who is at that system. Tasks in overtime get none. */
    Timetable timetable() {
        Instance instance = work.instance;
        Timetable timetable = new Timetable(work);
        int[] freeAt = instance.shop.from.clone();
        List<TreeSet<Long>> waiting = new ArrayList<>();
        for (int[] members : instance.kinds.members) {
            TreeSet<Long> own = new TreeSet<>();
            for (int technician : members) {
                own.add((long) freeAt[technician] << Integer.SIZE | technician);
            }
            waiting.add(own);
        }
        int[] lastAt = new int[instance.fleet.systems];
        double[] starts = new double[start.length];
        Arrays.setAll(starts, task -> start[task]);
        for (int task : Order.rising(starts)) {
            Work.Item item = work.items.get(task);
            int ready = timetable.readyAt(item);
            if (ready < 0 || ready > start[task] || !isWithinShifts(item)) {
                continue;
            }
            int[] crew = new int[item.job.crew()];
            for (int i = 0; i < crew.length; i++) {
                int own = kind[firstPlace[task] + i];
                int near = lastAt[item.system];
                crew[i] = instance.kinds.kindOf[near] == own && freeAt[near] <= start[task]
                        ? near
                        : Objects.requireNonNull(waiting.get(own).lower((start[task] + 1L) << Integer.SIZE))
                                .intValue();
                waiting.get(own).remove((long) freeAt[crew[i]] << Integer.SIZE | crew[i]);
                freeAt[crew[i]] = start[task] + item.job.minutes();
                waiting.get(own).add((long) freeAt[crew[i]] << Integer.SIZE | crew[i]);
            }
            lastAt[item.system] = crew[0];
            Arrays.sort(crew);
            timetable.place(item, crew, start[task]);
        }
        timetable.overtime = overtime;
        return timetable;
    }

    private boolean isWithinShifts(Work.Item item) {
        Instance instance = work.instance;
        for (int place = firstPlace[item.index]; place < firstPlace[item.index + 1]; place++) {
            if (kind[place] == NO_KIND) {
                return false;
            }
            int technician = instance.kinds.members[kind[place]][0];
            if (start[item.index] < instance.shop.from[technician]
                    || start[item.index] + item.job.minutes() > instance.shop.until[technician]) {
                return false;
            }
        }
        return true;
    }
}
