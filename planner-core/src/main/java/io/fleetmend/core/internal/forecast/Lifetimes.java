package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Weibull;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The true lifetimes of one future. Where the data settle a fit, they are drawn from what it leaves open. */
final class Lifetimes {
    private static final int FEWEST_FAILURES = 5;
    private static final double Z_95 = 1.959963984540054;

    private Lifetimes() {}

    static boolean settles(@Nullable Fit fit) {
        Fit.Estimate estimate = fit == null || fit.method() != Fit.Method.MAXIMUM_LIKELIHOOD ? null : fit.estimate();
        return fit != null
                && estimate != null
                && fit.failures() >= FEWEST_FAILURES
                && Double.isFinite(
                        deviation(estimate.shape()) + deviation(estimate.scale()) + deviation(estimate.b10()));
    }

    /** The logarithms of shape and scale are jointly normal. The interval of the B10 life tells their covariance. */
    static Weibull draw(PartType type, @Nullable Fit fit, Dice dice) {
        if (fit == null || !settles(fit)) {
            return type.life();
        }
        Fit.Estimate estimate = Objects.requireNonNull(fit.estimate());
        double shape = deviation(estimate.shape());
        double scale = deviation(estimate.scale());
        double lever = -StrictMath.log(-StrictMath.log(0.9)) / estimate.life().shape();
        double covariance =
                (Math.pow(deviation(estimate.b10()), 2) - scale * scale - lever * lever * shape * shape) / (2 * lever);
        double correlation = Math.max(-1, Math.min(1, covariance / (shape * scale)));
        double first = dice.normal();
        double second = correlation * first + Math.sqrt(1 - correlation * correlation) * dice.normal();
        return new Weibull(
                Math.min(Limits.SHAPE, estimate.life().shape() * StrictMath.exp(shape * first)),
                estimate.life().scale() * StrictMath.exp(scale * second));
    }

    /** Of the figure's logarithm; NaN if the data set no end to it. */
    private static double deviation(Fit.Interval interval) {
        return interval.low() == null || interval.high() == null
                ? Double.NaN
                : StrictMath.log(interval.high() / interval.low()) / (2 * Z_95);
    }
}
