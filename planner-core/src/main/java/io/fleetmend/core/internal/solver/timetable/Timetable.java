package io.fleetmend.core.internal.solver.timetable;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A crew and a start for the tasks of some work. Those that found no place have none. */
public final class Timetable {
    private static final int UNPLACED = -1;

    public final Work work;
    /** How far the tasks without a place ran over, where that is known. */
    long overtime = -1;

    private final int[] start;
    private final int[][] crew;

    Timetable(Work work) {
        this.work = work;
        start = new int[work.items.size()];
        crew = new int[start.length][];
        Arrays.fill(start, UNPLACED);
    }

    public boolean isPlaced(Work.Item item) {
        return start[item.index] != UNPLACED;
    }

    public int start(Work.Item item) {
        return start[item.index];
    }

    public int end(Work.Item item) {
        return start[item.index] + item.job.minutes();
    }

    public int[] crew(Work.Item item) {
        return crew[item.index];
    }

    /** The technician-minutes that found no place. */
    public long unplacedMinutes() {
        long minutes = 0;
        for (Work.Item item : work.items) {
            minutes += isPlaced(item) ? 0 : (long) item.job.minutes() * item.job.crew();
        }
        return minutes;
    }

    /** About how many technician-minutes are lacking. The whole length of a task without a place overstates that. */
    public long overtime() {
        return overtime >= 0 ? overtime : (unplacedMinutes() + 2) / 3;
    }

    public boolean isComplete() {
        return unplacedMinutes() == 0;
    }

    /** When the last task ends. */
    public int finish() {
        return work.items.stream().mapToInt(this::end).max().orElse(0);
    }

    /** The tasks in order of their start. */
    public List<Work.Item> inOrder() {
        return work.items.stream().sorted(Comparator.comparingInt(this::start)).toList();
    }

    void place(Work.Item item, int[] technicians, int minute) {
        start[item.index] = minute;
        crew[item.index] = technicians;
    }

    void remove(Work.Item item) {
        start[item.index] = UNPLACED;
    }

    /** When the task can start as far as its predecessors go, or -1 while one of them has no place. */
    public int readyAt(Work.Item item) {
        int minute = item.release;
        for (Work.Item earlier : item.before) {
            if (!isPlaced(earlier)) {
                return -1;
            }
            minute = Math.max(minute, end(earlier));
        }
        return minute;
    }
}
