package io.fleetmend.core.fit;

import io.fleetmend.core.problem.Weibull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of lives whose failures have known ages. Ages are held as logarithms relative to the oldest, so that
 * no power overflows whatever the unit.
 */
final class ExactLikelihood implements Likelihood {
    private final double logOldest;
    private final double[] exit;
    private final double[] entry;
    private final double[] count;
    private final long failures;
    private final double failureLogSum;

    /** Sums over the lives of {@code x^n * e^(shape * x)} at exit less the same at entry, for n = 0, 1 and 2. */
    private record Moments(double zeroth, double first, double second) {}

    ExactLikelihood(List<LifeRecord> lives) {
        logOldest = Math.log(lives.stream().mapToDouble(LifeRecord::age).max().orElse(1));
        exit = lives.stream().mapToDouble(this::logAge).toArray();
        entry = lives.stream()
                .mapToDouble(life -> Math.log(life.entryAge()) - logOldest)
                .toArray();
        count = lives.stream().mapToDouble(LifeRecord::count).toArray();
        failures = lives.stream()
                .filter(LifeRecord::failed)
                .mapToLong(LifeRecord::count)
                .sum();
        failureLogSum = lives.stream()
                .filter(LifeRecord::failed)
                .mapToDouble(life -> life.count() * logAge(life))
                .sum();
    }

    @Override
    public long failures() {
        return failures;
    }

    /** With the scale profiled out the log-likelihood is concave in the shape, truncated or not: one root at most. */
    @Override
    public @Nullable Double bestShape() {
        if (!(slope(LEAST_SHAPE) > 0 && slope(MOST_SHAPE) < 0)) {
            return null;
        }
        return Math.exp(Likelihood.root(log -> slope(Math.exp(log)), Math.log(LEAST_SHAPE), Math.log(MOST_SHAPE)));
    }

    @Override
    public double scale(double shape, double expectedFailures) {
        return Math.exp(logOldest + Math.log(moments(shape).zeroth() / expectedFailures) / shape);
    }

    @Override
    public double expectedFailures(Weibull life) {
        return Math.exp(Math.log(moments(life.shape()).zeroth()) - life.shape() * logScale(life));
    }

    @Override
    public double at(Weibull life) {
        double shape = life.shape();
        return failures * (Math.log(shape) - shape * logScale(life)) + shape * failureLogSum - expectedFailures(life);
    }

    @Override
    public Covariance covariance(Weibull best) {
        double shape = best.shape();
        Moments sums = moments(shape);
        double centre = logScale(best);
        double mean = sums.first() / sums.zeroth();
        double first = shape * (mean - centre);
        double second = shape * shape * (sums.second() / sums.zeroth() - 2 * centre * mean + centre * centre);
        double determinant = failures * (1 + second - first * first);
        return new Covariance(
                1 / determinant, (1 + second) / (shape * shape * determinant), first / (shape * determinant));
    }

    private double slope(double shape) {
        Moments sums = moments(shape);
        return failureLogSum / failures + 1 / shape - sums.first() / sums.zeroth();
    }

    private Moments moments(double shape) {
        double zeroth = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < exit.length; i++) {
            double atExit = count[i] * Math.exp(shape * exit[i]);
            // Written as a share of the value at exit, so that a short stretch of a long life does not cancel.
            double gained = atExit * -Math.expm1(shape * (entry[i] - exit[i]));
            zeroth += gained;
            first += gained * exit[i];
            second += gained * exit[i] * exit[i];
            if (entry[i] > Double.NEGATIVE_INFINITY) {
                double across = (atExit - gained) * (exit[i] - entry[i]);
                first += across;
                second += across * (exit[i] + entry[i]);
            }
        }
        return new Moments(zeroth, first, second);
    }

    private double logAge(LifeRecord life) {
        return Math.log(life.age()) - logOldest;
    }

    private double logScale(Weibull life) {
        return Math.log(life.scale()) - logOldest;
    }
}
