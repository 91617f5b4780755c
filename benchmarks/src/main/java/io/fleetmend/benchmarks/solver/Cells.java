package io.fleetmend.benchmarks.solver;

import io.fleetmend.benchmarks.Table;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** How figures over several runs are shown. */
final class Cells {
    private Cells() {}

    static <T> double mean(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    /** Of an even number, the upper. An infinite figure counts as the largest. */
    static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }

    /** The mean and the worst, in percent. */
    static <T> String gaps(List<T> runs, ToDoubleFunction<T> gap) {
        DoubleSummaryStatistics gaps = runs.stream().mapToDouble(gap).summaryStatistics();
        return Table.fixed(100 * gaps.getAverage(), 3) + " / " + Table.fixed(100 * gaps.getMax(), 3);
    }

    static String seconds(double value) {
        return Double.isInfinite(value) ? "never" : Table.fixed(value, value < 1 ? 3 : 1);
    }

    static String ownGap(List<Run> runs) {
        return runs.get(0).bound() == null
                ? ""
                : gaps(runs, run -> run.result().gapTo(Objects.requireNonNull(run.bound())));
    }
}
