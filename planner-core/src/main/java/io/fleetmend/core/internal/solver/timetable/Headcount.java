package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Shop;
import java.util.Arrays;

/**
 * How many technicians of each kind are free in each minute. Tasks that never need more than there are can always be
 * given to single people afterwards. Shifts run on into overtime, so that every task has a place and a misfit a size.
 * Seen backwards, minutes count from the end of the break and the overtime lies before the shifts.
 */
final class Headcount {
    static final int NEVER = Integer.MAX_VALUE / 2;

    /** Minutes looked at, as the measure of work. */
    long visits;

    /** By kind: where its overtime begins. */
    final int[] until;

    private final Instance instance;
    private final int[][] free;
    private final int[] firstFree;
    private final int length;

    Headcount(Instance instance) {
        this.instance = instance;
        length = length(instance.shop);
        free = new int[instance.kinds.count][length];
        until = new int[free.length];
        firstFree = new int[free.length];
    }

    static int length(Shop shop) {
        return 2 * shop.breakMinutes + 1;
    }

    void clear(boolean backwards) {
        Shop shop = instance.shop;
        for (int kind = 0; kind < free.length; kind++) {
            int[] members = instance.kinds.members[kind];
            firstFree[kind] = backwards ? shop.breakMinutes - shop.until[members[0]] : shop.from[members[0]];
            until[kind] = backwards ? shop.breakMinutes - shop.from[members[0]] : shop.until[members[0]];
            Arrays.fill(free[kind], 0, firstFree[kind], 0);
            Arrays.fill(free[kind], firstFree[kind], length, members.length);
        }
        visits += (long) free.length * length / 8;
    }

    /** The first minute from this one on at which so many of the kind are free for so long, or {@link #NEVER}. */
    int earliest(int kind, int from, int minutes, int crew) {
        int[] own = free[kind];
        int start = Math.max(from, firstFree[kind]);
        for (int minute = start + minutes - 1; minute < length; visits++) {
            if (minute < start) {
                return start;
            }
            if (own[minute] < crew) {
                start = minute + 1;
                minute = start + minutes - 1;
            } else {
                minute--;
            }
        }
        return NEVER;
    }

    /** How many of the kind are free for all these minutes. */
    int available(int kind, int start, int minutes) {
        int least = start + minutes > length ? 0 : Integer.MAX_VALUE;
        for (int minute = start; minute < start + minutes && least > 0; minute++, visits++) {
            least = Math.min(least, free[kind][minute]);
        }
        return least;
    }

    void take(int kind, int start, int minutes, int crew) {
        int[] own = free[kind];
        for (int minute = start; minute < start + minutes; minute++) {
            own[minute] -= crew;
        }
        while (firstFree[kind] < length && own[firstFree[kind]] == 0) {
            firstFree[kind]++;
        }
        visits += 8 + minutes / 4;
    }
}
