package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Digest;
import io.fleetmend.core.internal.solver.instance.Job;
import io.fleetmend.core.internal.solver.instance.Shop;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether some work fits, by trying its tasks in order of their start, each as early as its crew allows. Any
 * timetable stays valid when its tasks are moved that early, so none is missed.
 */
public final class ExactScheduler {
    /** With no more tasks than this, a short search usually decides. */
    public static final int QUICK_TASKS = 20;

    private static final int MAX_TASKS = Long.SIZE - 1;
    private static final int MAX_REMEMBERED = 500_000;

    private final Work work;
    private final Shop shop;
    private final Budget budget;
    private final Timetable timetable;
    private final int[] free;
    /** Technicians of one class have the same skills and leave at the same minute. */
    private final int[] technicianClass;
    /** By task: the loose task of the same job before it, which goes first, or -1. */
    private final int[] twin;

    private final Set<Long> deadEnds = new HashSet<>();
    private boolean gaveUp;

    public ExactScheduler(Work work, Budget budget) {
        this.work = work;
        this.budget = budget;
        shop = work.instance.shop;
        timetable = new Timetable(work);
        free = shop.from.clone();
        technicianClass = new int[free.length];
        Map<List<Object>, Integer> classes = new HashMap<>();
        Arrays.setAll(
                technicianClass,
                t -> classes.computeIfAbsent(
                        List.of(
                                shop.until[t],
                                Set.copyOf(shop.technicians.get(t).skills())),
                        key -> t));
        twin = new int[work.items.size()];
        int[] lastOfJob = new int[shop.jobCount()];
        Arrays.fill(lastOfJob, -1);
        for (Work.Item item : work.items) {
            twin[item.index] = item.isLoose() ? lastOfJob[item.jobIndex] : -1;
            lastOfJob[item.jobIndex] = item.isLoose() ? item.index : lastOfJob[item.jobIndex];
        }
    }

    /** A complete timetable, or null if there is none or the search {@link #gaveUp}. */
    public @Nullable Timetable run() {
        gaveUp = work.items.size() > MAX_TASKS;
        return !gaveUp && extend((1L << work.items.size()) - 1, 0) ? timetable : null;
    }

    public boolean gaveUp() {
        return gaveUp;
    }

    private boolean extend(long waiting, int now) {
        if (waiting == 0) {
            return true;
        }
        budget.spend(1 + free.length / 16);
        gaveUp |= budget.isOver();
        if (gaveUp || !mayFit(waiting, now) || deadEnds.contains(state(waiting, now))) {
            return false;
        }
        for (long rest = waiting; rest != 0; rest &= rest - 1) {
            Work.Item item = work.items.get(Long.numberOfTrailingZeros(rest));
            int ready = timetable.readyAt(item);
            boolean first = twin[item.index] < 0 || (waiting & 1L << twin[item.index]) == 0;
            if (ready >= 0 && first && tryCrews(item, new int[item.job.crew()], 0, 0, ready, waiting, now)) {
                return true;
            }
        }
        if (deadEnds.size() < MAX_REMEMBERED) {
            deadEnds.add(state(waiting, now));
        }
        return false;
    }

    private boolean tryCrews(Work.Item item, int[] crew, int members, int next, int start, long waiting, int now) {
        if (members == crew.length) {
            return start >= now && tryTask(item, crew, start, waiting);
        }
        int[] qualified = item.job.qualified();
        for (int i = next; i < qualified.length && !gaveUp; i++) {
            crew[members] = qualified[i];
            if (!hasLike(qualified, next, i)
                    && tryCrews(item, crew, members + 1, i + 1, Math.max(start, free[qualified[i]]), waiting, now)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a technician who is the same in every way has been tried in this place of the crew. */
    private boolean hasLike(int[] qualified, int from, int index) {
        for (int i = from; i < index; i++) {
            if (technicianClass[qualified[i]] == technicianClass[qualified[index]]
                    && free[qualified[i]] == free[qualified[index]]) {
                return true;
            }
        }
        return false;
    }

    private boolean tryTask(Work.Item item, int[] crew, int start, long waiting) {
        int end = start + item.job.minutes();
        int[] freeBefore = new int[crew.length];
        for (int technician : crew) {
            if (end > shop.until[technician]) {
                return false;
            }
        }
        timetable.place(item, crew.clone(), start);
        for (int i = 0; i < crew.length; i++) {
            freeBefore[i] = free[crew[i]];
            free[crew[i]] = end;
        }
        if (extend(waiting & ~(1L << item.index), start)) {
            return true;
        }
        for (int i = 0; i < crew.length; i++) {
            free[crew[i]] = freeBefore[i];
        }
        timetable.remove(item);
        return false;
    }

    /** No waiting task starts before now, so each must still have time, and so must each skill's technicians. */
    private boolean mayFit(long waiting, int now) {
        int shortest = Integer.MAX_VALUE;
        long all = 0;
        for (long rest = waiting; rest != 0; rest &= rest - 1) {
            Work.Item item = work.items.get(Long.numberOfTrailingZeros(rest));
            int end = Math.max(now, timetable.readyAt(item)) + item.job.minutes();
            if (end > item.job.deadline() || end + item.tail > shop.breakMinutes) {
                return false;
            }
            shortest = Math.min(shortest, item.job.minutes());
            all += (long) item.job.minutes() * item.job.crew();
            int[] team = item.job.qualified();
            if (team.length < free.length
                    && demand(rest, team)
                            > Arrays.stream(team)
                                    .mapToLong(t -> minutesLeft(t, now))
                                    .sum()) {
                return false;
            }
        }
        for (int technician = 0; technician < free.length; technician++) {
            all -= minutesLeft(technician, now) < shortest ? 0 : minutesLeft(technician, now);
        }
        return all <= 0;
    }

    private long demand(long waiting, int[] team) {
        long minutes = 0;
        for (long rest = waiting; rest != 0; rest &= rest - 1) {
            Job job = work.items.get(Long.numberOfTrailingZeros(rest)).job;
            minutes += Arrays.equals(job.qualified(), team) ? (long) job.minutes() * job.crew() : 0;
        }
        return minutes;
    }

    private int minutesLeft(int technician, int now) {
        return Math.max(0, shop.until[technician] - Math.max(now, free[technician]));
    }

    /** A 64-bit digest of all that the rest of the search depends on. */
    private long state(long waiting, int now) {
        long digest = Digest.of(Digest.of(0, waiting), now);
        for (int technician = 0; technician < free.length; technician++) {
            digest += Digest.of(technicianClass[technician] + 1, Math.max(now - 1, free[technician]));
        }
        for (Work.Item item : work.items) {
            if (timetable.isPlaced(item) && !item.after.isEmpty() && timetable.end(item) >= now) {
                digest += Digest.of(-1 - item.index, timetable.end(item));
            }
        }
        return digest;
    }
}
