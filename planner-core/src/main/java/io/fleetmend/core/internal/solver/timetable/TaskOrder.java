package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A complete timetable as an order of tasks and a crew for each, with every task as early as those allow. A change is
 * tried with {@link #move} and {@link #layOut}, and then kept or undone.
 */
final class TaskOrder {
    static final int NONE = -1;

    /** The times that follow from one order. */
    static final class Layout {
        /** The tasks, each after all that it waits for. */
        final int[] sequence;
        /** By task: its start, and when the first of its crew must stop. */
        final int[] start;

        final int[] until;
        /** By place in a crew: that technician's task before this one, or {@link #NONE}. */
        final int[] previous;

        Layout(int tasks, int places) {
            sequence = new int[tasks];
            start = new int[tasks];
            until = new int[tasks];
            previous = new int[places];
        }
    }

    final Work work;
    final Shop shop;
    final int tasks;
    /** By task. Its places in a crew begin at {@link #firstPlace}. */
    final int[] minutes;

    final int[] system;
    final int[][] before;
    final int[][] crew;
    final int[] firstPlace;
    Layout kept;
    Layout tried;

    private final int[] release;
    /** The tasks are laid out in order of these. Between changes they are the starts. */
    private final double[] rank;

    private final int[] byRank;
    private final int[] next;
    private final boolean[] placed;
    private final int[] last;
    private final List<Moved> moved = new ArrayList<>();
    private int placedCount;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Moved(int task, int[] crew) {}

    TaskOrder(Timetable complete) {
        work = complete.work;
        shop = work.instance.shop;
        tasks = work.items.size();
        minutes = new int[tasks];
        system = new int[tasks];
        release = new int[tasks];
        before = new int[tasks][];
        crew = new int[tasks][];
        firstPlace = new int[tasks + 1];
        rank = new double[tasks];
        for (Work.Item item : work.items) {
            int task = item.index;
            minutes[task] = item.job.minutes();
            system[task] = item.system;
            release[task] = item.release;
            before[task] = new int[item.before.size()];
            for (int i = 0; i < before[task].length; i++) {
                before[task][i] = item.before.get(i).index;
            }
            crew[task] = complete.crew(item);
            firstPlace[task + 1] = firstPlace[task] + crew[task].length;
            rank[task] = complete.start(item);
        }
        kept = new Layout(tasks, firstPlace[tasks]);
        tried = new Layout(tasks, firstPlace[tasks]);
        next = new int[firstPlace[tasks]];
        placed = new boolean[tasks];
        last = new int[shop.from.length];
        byRank = Order.rising(rank);
        if (!layOut()) {
            throw new IllegalArgumentException("the timetable is not complete");
        }
        Arrays.setAll(rank, task -> tried.start[task]);
        System.arraycopy(Order.rising(rank), 0, byRank, 0, tasks);
        keep();
    }

    /** Gives a task another crew, and the place in the order of one that starts at this minute. */
    void move(int task, double minute, int[] technicians) {
        moved.add(new Moved(task, crew[task]));
        rank[task] = minute;
        crew[task] = technicians;
    }

    /** Fills {@link #tried}, and says whether every task ends within its crew's shifts. */
    boolean layOut() {
        sortByRank();
        Arrays.fill(placed, false);
        Arrays.fill(last, NONE);
        placedCount = 0;
        for (int task : byRank) {
            if (!place(task)) {
                return false;
            }
        }
        return true;
    }

    /** Makes what was laid out last the order to go on from. */
    void keep() {
        Layout old = kept;
        kept = tried;
        tried = old;
        moved.clear();
        Arrays.fill(next, NONE);
        for (int task = 0; task < tasks; task++) {
            rank[task] = kept.start[task];
            for (int place = firstPlace[task]; place < firstPlace[task + 1]; place++) {
                int earlier = kept.previous[place];
                if (earlier != NONE && crew[earlier].length == 1) {
                    next[firstPlace[earlier]] = task;
                }
            }
        }
        sortByRank();
    }

    void undo() {
        for (int i = moved.size() - 1; i >= 0; i--) {
            int task = moved.get(i).task();
            rank[task] = kept.start[task];
            crew[task] = moved.get(i).crew();
        }
        moved.clear();
    }

    /** The next task of the one technician who does this one, or {@link #NONE}. */
    int following(int task) {
        return next[firstPlace[task]];
    }

    /** The task that starts so many places after the first, about. */
    int inPlace(int place) {
        return byRank[place];
    }

    Timetable timetable() {
        Timetable timetable = new Timetable(work);
        for (Work.Item item : work.items) {
            int[] sorted = crew[item.index].clone();
            Arrays.sort(sorted);
            timetable.place(item, sorted, kept.start[item.index]);
        }
        return timetable;
    }

    /** By insertion, since few tasks are out of order. */
    private void sortByRank() {
        for (int i = 1; i < tasks; i++) {
            int task = byRank[i];
            int at = i;
            for (; at > 0 && rank[byRank[at - 1]] > rank[task]; at--) {
                byRank[at] = byRank[at - 1];
            }
            byRank[at] = task;
        }
    }

    /** A task pulls those that it waits for ahead of it, so every order is a valid one. */
    private boolean place(int task) {
        if (placed[task]) {
            return true;
        }
        int start = release[task];
        for (int earlier : before[task]) {
            if (!place(earlier)) {
                return false;
            }
            start = Math.max(start, tried.start[earlier] + minutes[earlier]);
        }
        int until = Integer.MAX_VALUE;
        int place = firstPlace[task];
        for (int technician : crew[task]) {
            int earlier = last[technician];
            start = Math.max(start, earlier == NONE ? shop.from[technician] : tried.start[earlier] + minutes[earlier]);
            until = Math.min(until, shop.until[technician]);
            tried.previous[place++] = earlier;
            last[technician] = task;
        }
        placed[task] = true;
        tried.sequence[placedCount++] = task;
        tried.start[task] = start;
        tried.until[task] = until;
        return start + minutes[task] <= until;
    }
}
