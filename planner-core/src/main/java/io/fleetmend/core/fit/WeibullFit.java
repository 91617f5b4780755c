package io.fleetmend.core.fit;

import io.fleetmend.core.fit.Fit.Estimate;
import io.fleetmend.core.fit.Fit.Interval;
import io.fleetmend.core.fit.Fit.Method;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Fits a Weibull lifetime to the lives of one part type, and tests a configured lifetime against them. */
public final class WeibullFit {
    private static final double Z_95 = 1.959963984540054;
    private static final double CHI_SQUARED_99_ONE = 6.634896601021214;
    private static final double CHI_SQUARED_99_TWO = -2 * Math.log(0.01);
    private static final double LOG_B10_HAZARD = Math.log(-Math.log(0.9));
    private static final int FEW_FAILURES = 10;

    private WeibullFit() {}

    /**
     * The maximum-likelihood fit, or a labelled fallback where the data do not settle one.
     *
     * @param assumedShape used only by the fallbacks; 1 means that parts do not wear
     */
    public static Fit of(List<LifeRecord> records, double assumedShape) {
        if (!(assumedShape > 0 && assumedShape <= Limits.SHAPE)) {
            throw new IllegalArgumentException("the assumed shape must be above 0 and at most " + Limits.SHAPE);
        }
        long units = records.stream().mapToLong(LifeRecord::count).sum();
        long failures = records.stream()
                .filter(LifeRecord::failed)
                .mapToLong(LifeRecord::count)
                .sum();
        List<LifeRecord> lives = observed(records);
        Likelihood likelihood = Likelihood.of(lives);
        Estimate best = maximum(lives, likelihood);
        Estimate estimate = best != null ? best : withShape(assumedShape, likelihood);
        if (estimate == null) {
            String why = lives.isEmpty()
                    ? "No part has been seen in use, so there is nothing to fit."
                    : lives.stream().allMatch(life -> life.lastWorkingAge() == life.entryAge())
                            ? "Every part had failed by its first inspection, so the data set no lower end to the life."
                            : "The ages give a scale beyond the range of numbers; check them and the assumed shape.";
            return new Fit(Method.NONE, units, failures, null, List.of(), why);
        }
        Method method = best != null
                ? Method.MAXIMUM_LIKELIHOOD
                : likelihood.failures() == 0 ? Method.NO_FAILURES : Method.ASSUMED_SHAPE;
        String note = caution(method, likelihood.failures());
        if (failures > likelihood.failures()) {
            note += " Left out: " + (failures - likelihood.failures()) + " found failed before any use was seen.";
        }
        return new Fit(method, units, failures, estimate, PlottingPositions.of(lives, estimate.life()), note.strip());
    }

    /**
     * Whether the data contradict a configured lifetime. Where they settle no shape, only the number of failures is
     * tested.
     */
    public static Agreement compare(List<LifeRecord> records, Weibull configured) {
        List<LifeRecord> lives = observed(records);
        Likelihood likelihood = Likelihood.of(lives);
        long seen = likelihood.failures();
        double expected = Math.min(likelihood.expectedFailures(configured), Double.MAX_VALUE);
        Estimate best = maximum(lives, likelihood);
        boolean disagrees = best != null
                ? 2 * (likelihood.at(best.life()) - likelihood.at(configured)) > CHI_SQUARED_99_TWO
                : deviance(seen, expected) > CHI_SQUARED_99_ONE;
        String verdict = !disagrees
                ? "The data do not contradict the configured lifetime"
                : best == null || deviance(seen, expected) > Z_95 * Z_95
                        ? "Parts fail " + (seen > expected ? "more" : "less") + " often than configured"
                        : "Parts fail at other ages than configured";
        String counts =
                expected < 1e9 ? ": %d failed where %.1f were expected." : ": %d failed where %.1e were expected.";
        return new Agreement(disagrees, seen, expected, verdict + String.format(Locale.ROOT, counts, seen, expected));
    }

    /** A part that was never at risk under observation says nothing about the rate of failure. */
    private static List<LifeRecord> observed(List<LifeRecord> records) {
        return records.stream()
                .filter(life -> life.count() > 0 && life.age() > life.entryAge())
                .toList();
    }

    /** Intervals are normal in the logarithm of each figure, from the observed information. */
    private static @Nullable Estimate maximum(List<LifeRecord> lives, Likelihood likelihood) {
        long ages = lives.stream()
                .filter(LifeRecord::failed)
                .map(life -> List.of(life.lastWorkingAge(), life.age()))
                .distinct()
                .limit(2)
                .count();
        Double shape = ages < 2 ? null : likelihood.bestShape();
        if (shape == null) {
            return null;
        }
        Weibull life = new Weibull(shape, likelihood.scale(shape, (double) likelihood.failures()));
        if (!usable(life.scale()) || !usable(b10(life))) {
            return null;
        }
        Likelihood.Covariance spread = likelihood.covariance(life);
        double lever = -LOG_B10_HAZARD / shape;
        double b10Variance = spread.scale() + 2 * lever * spread.both() + lever * lever * spread.shape();
        return new Estimate(
                life,
                around(shape, spread.shape()),
                around(life.scale(), spread.scale()),
                b10(life),
                around(b10(life), b10Variance));
    }

    /** With the shape given, the failures are a Poisson count, and the interval of its mean gives the scale's. */
    private static @Nullable Estimate withShape(double shape, Likelihood likelihood) {
        long seen = likelihood.failures();
        Weibull life = new Weibull(shape, likelihood.scale(shape, Math.max(1.0, (double) seen)));
        if (!usable(life.scale()) || !usable(b10(life))) {
            return null;
        }
        double low = likelihood.scale(shape, seen == 0 ? -Math.log(0.05) : poissonLimit(seen, 10));
        double high = seen == 0 ? Double.POSITIVE_INFINITY : likelihood.scale(shape, poissonLimit(seen, -10));
        double share = b10(life) / life.scale();
        return new Estimate(
                life, new Interval(null, null), interval(low, high), b10(life), interval(low * share, high * share));
    }

    /** An end of the likelihood-ratio interval, sought between the count and the count times e to the reach. */
    private static double poissonLimit(long seen, double reach) {
        return seen * Math.exp(Likelihood.root(log -> Z_95 * Z_95 - deviance(seen, seen * Math.exp(log)), 0, reach));
    }

    private static double deviance(long seen, double expected) {
        return 2 * (expected - seen + (seen == 0 ? 0 : seen * Math.log(seen / expected)));
    }

    private static double b10(Weibull life) {
        return life.scale() * Math.exp(LOG_B10_HAZARD / life.shape());
    }

    private static Interval around(double value, double logVariance) {
        double factor = Math.exp(Z_95 * Math.sqrt(logVariance));
        return interval(value / factor, value * factor);
    }

    private static Interval interval(double low, double high) {
        return new Interval(usable(low) ? low : null, usable(high) ? high : null);
    }

    private static boolean usable(double figure) {
        return figure > 0 && Double.isFinite(figure);
    }

    private static String caution(Method method, long failures) {
        if (method == Method.NO_FAILURES) {
            return "No failures yet, so the shape is assumed and the scale is a cautious guess, as if one part failed now.";
        }
        if (method == Method.ASSUMED_SHAPE) {
            return (failures == 1 ? "One failure does" : "The ages of these failures do")
                    + " not settle a shape, so it is assumed and only the scale is fitted.";
        }
        return failures < FEW_FAILURES
                ? "With only " + failures
                        + " failures the shape tends to come out too high, and the intervals too narrow."
                : "";
    }
}
