package io.fleetmend.core.internal.solver.timetable;

import java.util.Arrays;

/** The minutes in which one technician is free, as spans in rising order, each start inclusive and end exclusive. */
final class Gaps {
    static final int NEVER = -1;

    private int[] bounds = new int[6];
    private int size;

    Gaps(int from, int until) {
        bounds[0] = from;
        bounds[1] = until;
        size = from < until ? 2 : 0;
    }

    int count() {
        return size / 2;
    }

    int start(int gap) {
        return bounds[2 * gap];
    }

    int end(int gap) {
        return bounds[2 * gap + 1];
    }

    /** The earliest start of these minutes between release and deadline, or {@link #NEVER}. */
    int earliest(int release, int deadline, int minutes) {
        for (int i = 0; i < size; i += 2) {
            int start = Math.max(bounds[i], release);
            if (start + minutes <= Math.min(bounds[i + 1], deadline)) {
                return start;
            }
        }
        return NEVER;
    }

    int latest(int release, int deadline, int minutes) {
        for (int i = size - 2; i >= 0; i -= 2) {
            int start = Math.min(bounds[i + 1], deadline) - minutes;
            if (start >= Math.max(bounds[i], release)) {
                return start;
            }
        }
        return NEVER;
    }

    boolean isFree(int start, int minutes) {
        return earliest(start, start + minutes, minutes) == start;
    }

    /** How long the technician would have waited when starting at this free minute. */
    int idleBefore(int minute) {
        int i = 0;
        while (bounds[i + 1] <= minute) {
            i += 2;
        }
        return minute - bounds[i];
    }

    int freeMinutes(int release, int deadline) {
        int minutes = 0;
        for (int i = 0; i < size; i += 2) {
            minutes += Math.max(0, Math.min(bounds[i + 1], deadline) - Math.max(bounds[i], release));
        }
        return minutes;
    }

    /** Takes a span that is free. */
    void take(int start, int end) {
        int i = 0;
        while (bounds[i + 1] < end) {
            i += 2;
        }
        if (bounds[i] == start && bounds[i + 1] == end) {
            size -= 2;
            System.arraycopy(bounds, i + 2, bounds, i, size - i);
        } else if (bounds[i] == start) {
            bounds[i] = end;
        } else if (bounds[i + 1] == end) {
            bounds[i + 1] = start;
        } else {
            bounds = size + 2 > bounds.length ? Arrays.copyOf(bounds, 2 * size) : bounds;
            System.arraycopy(bounds, i + 1, bounds, i + 3, size - i - 1);
            bounds[i + 1] = start;
            bounds[i + 2] = end;
            size += 2;
        }
    }
}
