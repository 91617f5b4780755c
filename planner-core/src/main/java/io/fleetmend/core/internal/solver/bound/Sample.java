package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Fleet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Every so many systems of a large scope, which stand for all of them while the first prices are found. */
final class Sample {
    /** The first prices come from about this many systems. */
    private static final int SIZE = 125;

    /** A sample that is a larger share of the scope saves less than it costs. */
    private static final int LEAST_STRIDE = 4;

    /** Each further sample is this many times larger. */
    private static final int GROWTH = 8;

    final Scope scope;

    /** How many systems each stands for. */
    final double weight;

    private final Scope whole;

    private Sample(Scope whole, int stride) {
        this.whole = whole;
        BitSet all = whole.systems();
        BitSet chosen = new BitSet();
        for (int system = all.nextSetBit(0), n = 0; system >= 0; system = all.nextSetBit(system + 1)) {
            chosen.set(system, n++ % stride == 0);
        }
        scope = new Scope(whole.ledger(), chosen, whole.shifts());
        weight = (double) all.cardinality() / chosen.cardinality();
    }

    /** Smallest first; none for a small scope. */
    static List<Sample> of(Scope whole) {
        List<Sample> samples = new ArrayList<>();
        for (int stride = whole.systems().cardinality() / SIZE; stride >= LEAST_STRIDE; stride /= GROWTH) {
            samples.add(new Sample(whole, stride));
        }
        return samples;
    }

    /** Gives a sample with more than its share of failures that many more spares, so that the same types are short. */
    void balance(Rows rows, double[] supply) {
        Fleet fleet = rows.instance.fleet;
        if (rows.priority != Rows.NONE) {
            supply[rows.priority] *= weight * priorityIn(scope, rows) / Math.max(1, priorityIn(whole, rows));
        }
        for (int type = 0; type < fleet.typeCount; type++) {
            int row = rows.stock(type);
            if (row != Rows.NONE) {
                for (int slot : fleet.slotsOfType[type]) {
                    int system = fleet.systemOf[slot];
                    if (rows.instance.options.keptHazard[slot] == Reliability.UNFIT
                            && whole.systems().get(system)) {
                        supply[row] += (scope.systems().get(system) ? weight : 0) - 1;
                    }
                }
                supply[row] = Math.max(0, supply[row]);
            }
        }
    }

    private static long priorityIn(Scope scope, Rows rows) {
        return scope.systems().stream()
                .filter(system -> rows.instance.options.hasPriority(system) && rows.instance.mayFly(system))
                .count();
    }
}
