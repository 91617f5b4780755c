package io.fleetmend.benchmarks.stream;

import io.fleetmend.benchmarks.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The repeats of one measurement. */
final class Samples {
    private final List<Double> values = new ArrayList<>();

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
