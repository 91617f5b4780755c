package io.fleetmend.benchmarks.stream;

import io.fleetmend.benchmarks.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/** The repeats of one measurement. */
final class Samples {
    private final List<Double> values = new ArrayList<>();

    /** The ratio is the second figure over the first, taken within each round. */
    record Pair(Samples first, Samples second, Samples ratio) {}

    /** One more round comes first, to warm up. */
    static Pair inTurns(int rounds, Callable<Double> first, Callable<Double> second) throws Exception {
        var pair = new Pair(new Samples(), new Samples(), new Samples());
        for (int round = 0; round <= rounds; round++) {
            double a = first.call();
            double b = second.call();
            if (round > 0) {
                pair.first.add(a);
                pair.second.add(b);
                pair.ratio.add(b / a);
            }
        }
        return pair;
    }

    void add(double value) {
        values.add(value);
        Collections.sort(values);
    }

    double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    /** The median, then the least and the greatest. */
    String describe(int digits) {
        return "%s (%s to %s)"
                .formatted(
                        Table.fixed(median(), digits),
                        Table.fixed(values.get(0), digits),
                        Table.fixed(values.get(values.size() - 1), digits));
    }
}
