package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.task.Task;
import java.util.Arrays;

/** A timetable being filled: it picks the crew and the minute for one task at a time. */
final class Roster {
    /** A minute lost to waiting counts as this many minutes of later start. */
    private static final int IDLE_WEIGHT = 4;

    final Timetable timetable;
    final Gaps[] gaps;
    /** By technician: minutes of skilled work that are promised and not yet placed, and the window for them. */
    final int[] owed;

    final int[] owedFrom;
    final int[] owedUntil;
    final int horizon;
    private final int loyalty;
    private final int[] lastSystem;

    /** Loyalty is how many minutes later a task may start to stay with a technician who is at its system. */
    Roster(Work work, int horizon, int loyalty) {
        Shop shop = work.instance.shop;
        this.horizon = horizon;
        this.loyalty = loyalty;
        timetable = new Timetable(work);
        gaps = new Gaps[shop.from.length];
        Arrays.setAll(gaps, t -> new Gaps(shop.from[t], Math.min(horizon, shop.until[t])));
        owed = new int[gaps.length];
        owedFrom = new int[gaps.length];
        owedUntil = new int[gaps.length];
        lastSystem = new int[gaps.length];
        Arrays.fill(lastSystem, -1);
    }

    void place(Work.Item item, int[] crew, int start) {
        timetable.place(item, crew, start);
        for (int technician : crew) {
            gaps[technician].take(start, start + item.job.minutes());
            lastSystem[technician] = item.system;
        }
    }

    /** Places the task early with any qualified crew, and before it the openings that it needs. */
    boolean placeEarly(Work.Item item) {
        return placeEarly(item, item.job.qualified());
    }

    boolean placeEarly(Work.Item item, int[] candidates) {
        if (timetable.isPlaced(item)) {
            return true;
        }
        for (Work.Item earlier : item.before) {
            if (earlier.kind == Task.Kind.OPEN) {
                placeEarly(earlier);
            }
        }
        int release = timetable.readyAt(item);
        if (release < 0) {
            return false;
        }
        int deadline = Math.min(item.job.deadline(), horizon - item.tail);
        return item.job.crew() == 1
                ? placeAlone(item, candidates, release, deadline)
                : placeTogether(item, release, deadline);
    }

    /** Places a task for one technician as late as it can be. */
    void placeLate(Work.Item item, int release, int deadline) {
        int chosen = -1;
        int latest = Gaps.NEVER;
        for (int technician : item.job.qualified()) {
            int start = gaps[technician].latest(release, deadline, item.job.minutes());
            if (start > latest) {
                latest = start;
                chosen = technician;
            }
        }
        if (chosen >= 0) {
            place(item, new int[] {chosen}, latest);
        }
    }

    private boolean placeAlone(Work.Item item, int[] candidates, int release, int deadline) {
        int chosen = -1;
        int chosenStart = 0;
        long least = Long.MAX_VALUE;
        for (int technician : candidates) {
            int start = gaps[technician].earliest(release, deadline, item.job.minutes());
            if (start != Gaps.NEVER && start - loyalty < least) {
                long regret = start
                        + (long) IDLE_WEIGHT * gaps[technician].idleBefore(start)
                        + (crowdsOut(technician, start, item.job.minutes()) ? (IDLE_WEIGHT + 1L) * horizon : 0)
                        - (lastSystem[technician] == item.system ? loyalty : 0);
                if (regret < least) {
                    least = regret;
                    chosen = technician;
                    chosenStart = start;
                }
            }
        }
        if (chosen >= 0) {
            place(item, new int[] {chosen}, chosenStart);
        }
        return chosen >= 0;
    }

    /** Whether these minutes would leave too few for the skilled work that the technician is promised. */
    private boolean crowdsOut(int technician, int start, int minutes) {
        return owed[technician] > 0
                && start + minutes > owedFrom[technician]
                && gaps[technician].freeMinutes(owedFrom[technician], owedUntil[technician]) - minutes
                        < owed[technician];
    }

    /** Among technicians who come free one after the other, takes the crew that waits least for its last member. */
    private boolean placeTogether(Work.Item item, int release, int deadline) {
        int size = item.job.crew();
        int minutes = item.job.minutes();
        long[] free = new long[item.job.qualified().length];
        for (int from = release; ; ) {
            int able = 0;
            for (int technician : item.job.qualified()) {
                int start = gaps[technician].earliest(from, deadline, minutes);
                free[able] = (long) start << Integer.SIZE | technician;
                able += start == Gaps.NEVER ? 0 : 1;
            }
            if (able < size) {
                return false;
            }
            Arrays.sort(free, 0, able);
            int chosen = -1;
            long least = Long.MAX_VALUE;
            for (int last = size - 1; last < able; last++) {
                int start = (int) (free[last] >> Integer.SIZE);
                long regret = start;
                for (int member = last - size + 1; member <= last && regret < least; member++) {
                    Gaps own = gaps[(int) free[member]];
                    regret = own.isFree(start, minutes)
                            ? regret + 4L * IDLE_WEIGHT * own.idleBefore(start)
                            : Long.MAX_VALUE;
                }
                if (regret < least) {
                    least = regret;
                    chosen = last;
                }
            }
            if (chosen >= 0) {
                int[] crew = Arrays.stream(free, chosen - size + 1, chosen + 1)
                        .mapToInt(entry -> (int) entry)
                        .sorted()
                        .toArray();
                place(item, crew, (int) (free[chosen] >> Integer.SIZE));
                return true;
            }
            from = (int) (free[size - 1] >> Integer.SIZE);
        }
    }
}
