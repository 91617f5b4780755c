package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import java.util.stream.IntStream;

/**
 * The price of a used part as a piecewise linear function of its hazard, for each pool. A few parts of the pool are
 * knots, each with a price variable. A part between two knots counts as a mix of both, so whoever gives it and whoever
 * takes it settle at the same price, whatever its sign.
 */
final class PriceCurves {
    /** Every part of a pool this small is a knot. */
    private static final int EXACT_POOL = 8;

    private static final int KNOTS = 4;
    /** The minimizer's work grows with the square of the number of variables. */
    private static final int MAX_KNOTS_IN_ALL = 200;

    /** The number of price variables, those of the resource rows first. */
    final int variables;
    /** By pool: the parts that are knots. */
    final int[][] knots;

    final int[] firstVariable;
    /** By part: the variable of the knot at or before it, and the share of the next one. */
    private final int[] lowerVariable;

    private final double[] upperShare;

    PriceCurves(Instance instance) {
        Parts parts = instance.parts;
        int pools = parts.firstOfPool.length - 1;
        long filled = IntStream.range(0, pools)
                .filter(pool -> parts.firstOfPool[pool] < parts.firstOfPool[pool + 1])
                .count();
        int allowed = (int) Math.max(2, MAX_KNOTS_IN_ALL / Math.max(1, filled));
        knots = new int[pools][];
        firstVariable = new int[pools];
        lowerVariable = new int[parts.count];
        upperShare = new double[parts.count];
        int next = instance.resources.rows;
        for (int pool = 0; pool < pools; pool++) {
            int first = parts.firstOfPool[pool];
            int size = parts.firstOfPool[pool + 1] - first;
            boolean alike = size > 0 && instance.reducesAge && instance.isDonated(first);
            knots[pool] = spread(first, size, alike ? 1 : Math.min(allowed, size <= EXACT_POOL ? size : KNOTS));
            firstVariable[pool] = next;
            for (int part = first, knot = 0; part < first + size; part++) {
                knot += knot + 1 < knots[pool].length && part == knots[pool][knot + 1] ? 1 : 0;
                lowerVariable[part] = next + knot;
                if (knot + 1 < knots[pool].length) {
                    double low = parts.hazard[knots[pool][knot]];
                    double share = (parts.hazard[part] - low) / (parts.hazard[knots[pool][knot + 1]] - low);
                    upperShare[part] = share > 0 ? Math.min(1, share) : 0;
                }
            }
            next += knots[pool].length;
        }
        variables = next;
    }

    /** The first and the last part, and more of the good ones between, since those are the ones that get moved. */
    private static int[] spread(int first, int size, int count) {
        int[] chosen = new int[count];
        for (int knot = 0; knot < count; knot++) {
            double position = count == 1 ? 0 : (double) knot / (count - 1);
            chosen[knot] = first + Math.max(knot, (int) Math.round(position * Math.sqrt(position) * (size - 1)));
        }
        return chosen;
    }

    double price(int part, double[] prices) {
        double lower = prices[lowerVariable[part]];
        return upperShare[part] == 0 ? lower : lower + upperShare[part] * (prices[lowerVariable[part] + 1] - lower);
    }

    /** Counts the part as given. */
    void supply(int part, double[] surplus) {
        surplus[lowerVariable[part]] += 1 - upperShare[part];
        if (upperShare[part] > 0) {
            surplus[lowerVariable[part] + 1] += upperShare[part];
        }
    }
}
