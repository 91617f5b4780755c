package io.fleetmend.core.fit;

import io.fleetmend.core.problem.Weibull;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of lives of which some failed between two inspections. Such a part counts as a survivor up to the
 * first, times the chance {@code 1 - e^-d} of failing under the hazard {@code d} that lies between the two.
 */
final class IntervalLikelihood implements Likelihood {
    /** Shapes that are tried before the best is narrowed down, evenly spread in their logarithm. */
    private static final int SHAPES_TRIED = 25;

    /** A maximum that stands out by less than this, for each failure, is a ridge and settles no shape. */
    private static final double FLAT = 1e-9;

    /** Of the differences that stand in for derivatives, in the logarithm of a figure. */
    private static final double STEP = 1e-4;

    /** How far, in its logarithm, a hazard is sought on either side of the oldest part's. Past it, doubles end. */
    private static final double REACH = 700;

    private final ExactLikelihood known;
    private final List<Gap> gaps;
    private final double logOldest;
    private final long failures;

    /** Failures after one age and by another, as logarithms. */
    private record Gap(double after, double by, long count) {
        double logHazard(double shape, double logScale) {
            return shape * (by - logScale) + Math.log(-Math.expm1(shape * (after - by)));
        }
    }

    IntervalLikelihood(List<LifeRecord> lives) {
        known = new ExactLikelihood(lives.stream()
                .map(life -> new LifeRecord(
                        life.lastWorkingAge(),
                        life.failed() && life.lastWorkingAge() == life.age(),
                        life.count(),
                        life.entryAge()))
                .filter(life -> life.age() > life.entryAge())
                .toList());
        Map<List<Double>, Long> counts = new LinkedHashMap<>();
        lives.stream()
                .filter(life -> life.lastWorkingAge() < life.age())
                .forEach(life ->
                        counts.merge(List.of(life.lastWorkingAge(), life.age()), (long) life.count(), Long::sum));
        gaps = counts.entrySet().stream()
                .map(gap -> new Gap(
                        Math.log(gap.getKey().get(0)), Math.log(gap.getKey().get(1)), gap.getValue()))
                .toList();
        logOldest = Math.log(lives.stream().mapToDouble(LifeRecord::age).max().orElseThrow());
        failures = known.failures() + gaps.stream().mapToLong(Gap::count).sum();
    }

    @Override
    public long failures() {
        return failures;
    }

    /** With late entries the profile need not be concave, so the whole range is scanned first. */
    @Override
    public @Nullable Double bestShape() {
        double least = Math.log(LEAST_SHAPE);
        double stride = (Math.log(MOST_SHAPE) - least) / (SHAPES_TRIED - 1);
        double[] heights = IntStream.range(0, SHAPES_TRIED)
                .mapToDouble(i -> profile(least + i * stride))
                .toArray();
        int best = 0;
        for (int i = 1; i < SHAPES_TRIED; i++) {
            best = heights[i] > heights[best] ? i : best;
        }
        if (best == 0 || best == SHAPES_TRIED - 1) {
            return null;
        }
        double log = Likelihood.root(
                at -> profile(at + STEP) - profile(at - STEP),
                least + (best - 1) * stride,
                least + (best + 1) * stride);
        double around = Math.max(profile(log - stride), profile(log + stride));
        return Double.isFinite(around) && profile(log) - around > FLAT * failures ? Math.exp(log) : null;
    }

    /** 0 when no scale gives that many, as when every part had failed by its first inspection. */
    @Override
    public double scale(double shape, double expectedFailures) {
        double logKnown = Math.log(known.expectedFailures(new Weibull(shape, Math.exp(logOldest))));
        if (logKnown == Double.NEGATIVE_INFINITY && expectedFailures >= failures) {
            return 0;
        }
        double[] logGaps = gaps.stream()
                .mapToDouble(gap -> gap.logHazard(shape, logOldest))
                .toArray();
        double logRate = Likelihood.root(
                log -> {
                    double expected = Math.exp(log + logKnown);
                    for (int i = 0; i < logGaps.length; i++) {
                        expected += gaps.get(i).count() * spent(Math.exp(log + logGaps[i]));
                    }
                    return expectedFailures - expected;
                },
                -REACH,
                REACH);
        return Math.exp(logOldest - logRate / shape);
    }

    @Override
    public double expectedFailures(Weibull life) {
        double logScale = Math.log(life.scale());
        return known.expectedFailures(life)
                + gaps.stream()
                        .mapToDouble(gap -> gap.count() * spent(Math.exp(gap.logHazard(life.shape(), logScale))))
                        .sum();
    }

    @Override
    public double at(Weibull life) {
        double sum = known.at(life);
        for (Gap gap : gaps) {
            double log = gap.logHazard(life.shape(), Math.log(life.scale()));
            // A tiny hazard is itself the chance of failing, and its logarithm does not underflow.
            sum += gap.count() * (log < -30 ? log : Math.log(-Math.expm1(-Math.exp(log))));
        }
        return sum;
    }

    @Override
    public Covariance covariance(Weibull best) {
        double centre = near(best, 0, 0);
        double area = STEP * STEP;
        double byShape = (2 * centre - near(best, 1, 0) - near(best, -1, 0)) / area;
        double byScale = (2 * centre - near(best, 0, 1) - near(best, 0, -1)) / area;
        double byBoth = (near(best, 1, -1) + near(best, -1, 1) - near(best, 1, 1) - near(best, -1, -1)) / (4 * area);
        double determinant = byShape * byScale - byBoth * byBoth;
        return new Covariance(byScale / determinant, byShape / determinant, -byBoth / determinant);
    }

    private double near(Weibull life, int shapeSteps, int scaleSteps) {
        return at(new Weibull(life.shape() * Math.exp(shapeSteps * STEP), life.scale() * Math.exp(scaleSteps * STEP)));
    }

    /** The highest log-likelihood that this shape allows. */
    private double profile(double logShape) {
        double shape = Math.exp(logShape);
        double scale = scale(shape, (double) failures);
        double height = scale > 0 && Double.isFinite(scale) ? at(new Weibull(shape, scale)) : Double.NaN;
        return Double.isNaN(height) ? Double.NEGATIVE_INFINITY : height;
    }

    /** The mean hazard that a part had met when it failed, given that it failed before meeting this much. */
    private static double spent(double hazard) {
        return hazard < 1e-8 ? hazard / 2 : hazard > REACH ? 1 : 1 - hazard / Math.expm1(hazard);
    }
}
