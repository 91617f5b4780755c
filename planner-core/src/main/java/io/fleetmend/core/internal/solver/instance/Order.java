package io.fleetmend.core.internal.solver.instance;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Sorts numbered things without boxing them. */
public final class Order {
    private Order() {}

    /** The numbers whose keys are below infinity, lowest key first. Keys that agree to six digits keep their order. */
    public static int[] rising(double[] keys) {
        long[] entries = new long[keys.length];
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            if (keys[i] < Double.POSITIVE_INFINITY) {
                int bits = Float.floatToIntBits((float) keys[i] + 0f);
                entries[count++] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | i;
            }
        }
        Arrays.sort(entries, 0, count);
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = (int) entries[i];
        }
        return order;
    }

    /** The same order, but with those that pass the test ahead of the rest. */
    public static int[] firstThose(int[] order, IntPredicate ahead) {
        int[] sorted = new int[order.length];
        int next = 0;
        for (int turn = 0; turn < 2; turn++) {
            for (int number : order) {
                if (ahead.test(number) == (turn == 0)) {
                    sorted[next++] = number;
                }
            }
        }
        return sorted;
    }
}
