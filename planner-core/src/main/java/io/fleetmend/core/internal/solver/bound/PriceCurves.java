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

    /** Besides its two ends, the mean pool has this many knots. Those whose hazards differ most get most. */
    private static final double INNER_KNOTS = 2.5;

    private static final int MAX_KNOTS = 16;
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
        double ranges = IntStream.range(0, pools)
                .mapToDouble(pool -> range(parts, pool))
                .sum();
        knots = new int[pools][];
        firstVariable = new int[pools];
        lowerVariable = new int[parts.count];
        upperShare = new double[parts.count];
        int next = instance.resources.rows;
        for (int pool = 0; pool < pools; pool++) {
            int first = parts.firstOfPool[pool];
            int size = parts.firstOfPool[pool + 1] - first;
            boolean alike = size > 0 && instance.reducesAge && instance.isDonated(first);
            double due = size == 0 ? 0 : 2 + INNER_KNOTS * filled * range(parts, pool) / ranges;
            int wanted = size <= EXACT_POOL ? size : (int) Math.min(Math.min(size, MAX_KNOTS), Math.round(due));
            knots[pool] = spread(parts, pool, alike ? 1 : Math.min(allowed, wanted));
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

    /** How much the hazards of a pool differ; never 0. */
    private static double range(Parts parts, int pool) {
        int first = parts.firstOfPool[pool];
        int last = parts.firstOfPool[pool + 1] - 1;
        return 1e-12
                + (last < first ? 0 : Math.abs(Math.min(1, parts.hazard[last]) - Math.min(1, parts.hazard[first])));
    }

    /** The first and the last part, and others at even steps of rank and hazard taken together. */
    private static int[] spread(Parts parts, int pool, int count) {
        int first = parts.firstOfPool[pool];
        int last = parts.firstOfPool[pool + 1] - 1;
        int[] chosen = new int[count];
        for (int knot = 0, part = first; knot < count; knot++, part++) {
            while (knot > 0
                    && part < last - (count - 1 - knot)
                    && (knot == count - 1 || position(parts, pool, part) < knot / (count - 1.0))) {
                part++;
            }
            chosen[knot] = part;
        }
        return chosen;
    }

    private static double position(Parts parts, int pool, int part) {
        int first = parts.firstOfPool[pool];
        double rank = (part - first) / (parts.firstOfPool[pool + 1] - 1.0 - first);
        return (rank + (Math.min(1, parts.hazard[part]) - Math.min(1, parts.hazard[first])) / range(parts, pool)) / 2;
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
