package io.fleetmend.core.fit;

import io.fleetmend.core.problem.Weibull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the lives of one part type say about its lifetime. No figure is NaN or infinite.
 *
 * @param units parts in the data
 * @param failures those of them that failed
 * @param estimate null when the method is {@link Method#NONE}
 * @param points for a probability plot, in order of age; thinned to 200
 * @param note what the reader must know before using the figures; empty when there is nothing
 */
public record Fit(
        Method method, long units, long failures, @Nullable Estimate estimate, List<Point> points, String note) {

    /** How the figures were found. */
    public enum Method {
        /** Shape and scale both come from the data. */
        MAXIMUM_LIKELIHOOD,
        /** The failures do not settle a shape, so only the scale comes from the data. */
        ASSUMED_SHAPE,
        /** Nothing has failed. The shape is assumed, and the scale is what one failure now would give. */
        NO_FAILURES,
        /** The data allow no estimate. */
        NONE
    }

    /**
     * A lifetime and the 95% confidence intervals of its figures.
     *
     * @param b10Life the age by which a tenth of the parts have failed
     */
    public record Estimate(Weibull life, Interval shape, Interval scale, double b10Life, Interval b10) {}

    /** A confidence interval. An end is null where the data set none, and both are for a figure that is assumed. */
    public record Interval(@Nullable Double low, @Nullable Double high) {
        public boolean contains(double value) {
            return (low == null || low <= value) && (high == null || value <= high);
        }
    }

    /** The share of parts that fail by this age, as the data alone put it; always between 0 and 1, exclusive. */
    public record Point(double age, double fractionFailed) {}

    public Fit {
        points = List.copyOf(points);
    }
}
