package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Job;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.instance.TechnicianKinds;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shifts that are packed with jobs before the tasks are known. A place for one technician in a job is a seat. */
public final class Shifts {
    private final Shop shop;
    private final TechnicianKinds kinds;

    /** By technician: the jobs in order of time, or null while the shift is empty. */
    final int[] @Nullable [] jobs;

    /** By technician and seat: when it starts. */
    final int[][] starts;

    private final int[] seats;
    private final int[] empty;

    /** All shifts are empty. */
    public Shifts(Instance instance) {
        shop = instance.shop;
        kinds = instance.kinds;
        jobs = new int[shop.from.length][];
        starts = new int[jobs.length][];
        seats = new int[shop.jobCount()];
        empty = new int[kinds.count];
        Arrays.setAll(empty, kind -> kinds.members[kind].length);
    }

    /** The shifts as this complete timetable fills them. */
    public static Shifts of(Timetable timetable) {
        Shop shop = timetable.work.instance.shop;
        Shifts shifts = new Shifts(timetable.work.instance);
        int[] counts = new int[shop.from.length];
        for (Work.Item item : timetable.work.items) {
            for (int technician : timetable.crew(item)) {
                counts[technician]++;
            }
        }
        int[][] jobs = new int[counts.length][];
        for (int t = 0; t < counts.length; t++) {
            jobs[t] = new int[counts[t]];
            shifts.starts[t] = new int[counts[t]];
            counts[t] = 0;
        }
        for (Work.Item item : timetable.inOrder()) {
            for (int t : timetable.crew(item)) {
                jobs[t][counts[t]] = item.jobIndex;
                shifts.starts[t][counts[t]++] = timetable.start(item);
            }
        }
        for (int t = 0; t < counts.length; t++) {
            shifts.book(t, jobs[t]);
        }
        return shifts;
    }

    public int seats(int job) {
        return seats[job];
    }

    /** How many technicians of this kind have an empty shift. */
    public int empty(int kind) {
        return empty[kind];
    }

    /** The minutes of the technician's shift that hold no job. */
    public int idle(int technician) {
        int[] own = jobs[technician];
        int idle = shop.until[technician] - shop.from[technician];
        for (int i = 0; own != null && i < own.length; i++) {
            idle -= shop.job(own[i]).minutes();
        }
        return idle;
    }

    /** Packs an empty shift of this kind with these jobs, which fit in this order. Returns its technician. */
    public int pack(int kind, int[] inOrder) {
        int[] members = kinds.members[kind];
        int technician = members[0];
        for (int i = 1; jobs[technician] != null; i++) {
            technician = members[i];
        }
        starts[technician] = new int[inOrder.length];
        for (int i = 0, minute = shop.from[technician]; i < inOrder.length; i++) {
            starts[technician][i] = Math.max(minute, shop.job(inOrder[i]).release());
            minute = starts[technician][i] + shop.job(inOrder[i]).minutes();
        }
        book(technician, inOrder);
        return technician;
    }

    public void clear(int technician) {
        int[] own = jobs[technician];
        if (own != null) {
            for (int job : own) {
                seats[job]--;
            }
            jobs[technician] = null;
            empty[kinds.kindOf[technician]]++;
        }
    }

    /** Whether whoever has a seat in the one job could do the other in its place. */
    public static boolean standsIn(Job seat, Job other) {
        return seat.crew() == 1
                && other.crew() == 1
                && other.minutes() <= seat.minutes()
                && other.release() <= seat.release()
                && other.deadline() >= seat.deadline()
                && (other.skill() == null || Objects.equals(other.skill(), seat.skill()));
    }

    private void book(int technician, int[] own) {
        jobs[technician] = own;
        empty[kinds.kindOf[technician]]--;
        for (int job : own) {
            seats[job]++;
        }
    }
}
