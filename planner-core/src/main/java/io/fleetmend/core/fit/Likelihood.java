package io.fleetmend.core.fit;

import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The Weibull likelihood of a set of lives, each with some observed use. */
sealed interface Likelihood permits ExactLikelihood, IntervalLikelihood {
    double LEAST_SHAPE = 0.02;
    double MOST_SHAPE = 200;

    /** Of the logarithms of the estimated shape and scale. */
    record Covariance(double shape, double scale, double both) {}

    static Likelihood of(List<LifeRecord> lives) {
        return lives.stream().anyMatch(life -> life.lastWorkingAge() < life.age())
                ? new IntervalLikelihood(lives)
                : new ExactLikelihood(lives);
    }

    long failures();

    /** The shape of highest likelihood, or null when it runs off to no end. */
    @Nullable
    Double bestShape();

    /** The scale at which this many failures are expected. At the number seen, it is the best for the shape. */
    double scale(double shape, double expectedFailures);

    double expectedFailures(Weibull life);

    /** The log-likelihood, up to a constant. */
    double at(Weibull life);

    /** The inverse of the observed information, which is valid at the maximum only. */
    Covariance covariance(Weibull best);

    /** Where a function that is positive at one end and negative at the other crosses zero. */
    static double root(DoubleUnaryOperator function, double positiveEnd, double negativeEnd) {
        double positive = positiveEnd;
        double negative = negativeEnd;
        while (Math.abs(positive - negative) > 1e-12) {
            double middle = (positive + negative) / 2;
            if (function.applyAsDouble(middle) > 0) {
                positive = middle;
            } else {
                negative = middle;
            }
        }
        return positive;
    }
}
