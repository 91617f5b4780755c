package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The price of a used part as a piecewise linear function of its hazard, for each pool. A few parts of the pool are
 * knots, each with a row. A part between two knots counts as a mix of both, so whoever gives it and whoever takes it
 * settle at the same price.
 */
final class PriceCurves {
    /** Every part of a pool this small is a knot. */
    private static final int EXACT_POOL = 8;

    private static final int MAX_KNOTS = 24;

    /** A pivot's work grows with the square of the rows. Even so, each pool may have its two ends. */
    private static final int MAX_KNOTS_IN_ALL = 200;

    /** Where earlier prices are known, knots follow their fall this many times as closely as rank or hazard. */
    private static final double WEIGHT_OF_PRICE = 3;

    /** The parts that the curves are for. */
    final BitSet members;

    /** By pool: the parts that are knots, and the number of the first among all knots. A pool without any is not priced. */
    final int[][] knots;

    final int[] firstKnot;
    final int count;

    /** By knot: whether a part lies between it and the next, so that a mix of the two stands for something. */
    final BitSet mixes = new BitSet();

    private final Parts parts;

    /** The mean pool gets so many knots beside its ends. Those whose parts differ most get most. */
    PriceCurves(Instance instance, BitSet members, BitSet pricedTypes, double innerKnots, @Nullable PriceList earlier) {
        this.members = members;
        parts = instance.parts;
        int pools = parts.firstOfPool.length - 1;
        int[][] byPool = new int[pools][];
        int filled = 0;
        double ranges = 0;
        for (int pool = 0; pool < pools; pool++) {
            byPool[pool] = pricedTypes.get(pool / 2) ? membersOf(pool) : new int[0];
            filled += byPool[pool].length > 0 ? 1 : 0;
            ranges += range(byPool[pool]);
        }
        double inner = Math.max(0, Math.min(innerKnots * filled, MAX_KNOTS_IN_ALL - 2 * filled));
        knots = new int[pools][];
        firstKnot = new int[pools];
        int next = 0;
        for (int pool = 0; pool < pools; pool++) {
            int[] own = byPool[pool];
            int due = (int) Math.min(MAX_KNOTS, 2.5 + inner * (0.5 / filled + 0.5 * range(own) / ranges));
            if (own.length > 0 && instance.options.donorsAlike && instance.options.isDonated(own[0])) {
                knots[pool] = new int[] {own[0]};
            } else if (own.length <= Math.max(due, Math.min(EXACT_POOL, MAX_KNOTS_IN_ALL / Math.max(1, filled)))) {
                knots[pool] = own;
            } else {
                knots[pool] = spread(pool, distinct(own), due, earlier, next);
            }
            firstKnot[pool] = next;
            next += knots[pool].length;
        }
        count = next;
    }

    /** The place among the pool's knots of the last one at or before the part, or else of the first. */
    int knotBefore(int pool, int part) {
        int found = Arrays.binarySearch(knots[pool], part);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** How much of the part counts as the knot after this one. */
    double shareOfNext(int pool, int knot, int part) {
        if (knot + 1 >= knots[pool].length) {
            return 0;
        }
        double low = parts.hazard[knots[pool][knot]];
        double share = (parts.hazard[part] - low) / (parts.hazard[knots[pool][knot + 1]] - low);
        return share > 0 ? Math.min(1, share) : 0;
    }

    private int[] membersOf(int pool) {
        int[] found = new int[parts.firstOfPool[pool + 1] - parts.firstOfPool[pool]];
        int size = 0;
        for (int part = members.nextSetBit(parts.firstOfPool[pool]);
                part >= 0 && part < parts.firstOfPool[pool + 1];
                part = members.nextSetBit(part + 1)) {
            found[size++] = part;
        }
        return Arrays.copyOf(found, size);
    }

    /** The first part of each hazard. */
    private int[] distinct(int[] pool) {
        int[] found = new int[pool.length];
        int size = 0;
        for (int part : pool) {
            if (size == 0 || parts.hazard[part] > parts.hazard[found[size - 1]] * (1 + 1e-12)) {
                found[size++] = part;
            }
        }
        return Arrays.copyOf(found, size);
    }

    /** How much the hazards differ; never 0. */
    private double range(int[] pool) {
        return 1e-12 + (pool.length == 0 ? 0 : Math.abs(bounded(pool[pool.length - 1]) - bounded(pool[0])));
    }

    private double bounded(int part) {
        return Math.min(1, parts.hazard[part]);
    }

    /** The first and the last part, and others at even steps of rank, hazard and price taken together. */
    private int[] spread(int pool, int[] own, int wanted, @Nullable PriceList earlier, int firstNumber) {
        if (own.length <= wanted) {
            return own;
        }
        int last = own.length - 1;
        double top = earlier == null ? 0 : earlier.ofPart(pool, own[0]);
        double fall = earlier == null ? 0 : top - earlier.ofPart(pool, own[last]);
        double weight = fall > 1e-9 ? WEIGHT_OF_PRICE : 0;
        int[] chosen = new int[wanted];
        chosen[0] = own[0];
        for (int knot = 1, at = 0; knot < wanted; knot++) {
            int low = at + 1;
            int high = last - (wanted - 1 - knot);
            while (low < high) {
                int middle = (low + high) >>> 1;
                double position = (double) middle / last + (bounded(own[middle]) - bounded(own[0])) / range(own);
                position +=
                        earlier == null || weight == 0 ? 0 : weight * (top - earlier.ofPart(pool, own[middle])) / fall;
                if (knot == wanted - 1 || position / (2 + weight) < knot / (wanted - 1.0)) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            mixes.set(firstNumber + knot - 1, low > at + 1);
            at = low;
            chosen[knot] = own[at];
        }
        return chosen;
    }
}
