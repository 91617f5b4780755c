package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;

/** A Weibull lifetime. The scale is in the part type's unit. */
public record Weibull(
        @Property(doc = "Weibull shape: above 1, parts wear out.", aboveMin = true, max = Limits.SHAPE)
        double shape,

        @Property(doc = "Weibull scale: the age by which 63% fail.", aboveMin = true, max = Limits.USE)
        double scale) {

    /**
     * Minus the logarithm of the chance that a working part of this age survives this much more use.
     *
     * <p>The textbook difference of two powers cancels to nothing for a very old part, so the smaller power is
     * factored out in logarithms. {@link StrictMath} gives the same bits on every machine, which reproducible plans
     * need.
     */
    public double hazard(double age, double use) {
        if (use == 0) {
            return 0;
        }
        // An age of -0.0 passes every range check, and must not turn the ratio negative.
        double share = -StrictMath.expm1(-shape * StrictMath.log1p(use / Math.abs(age)));
        return StrictMath.exp(shape * StrictMath.log((age + use) / scale) + StrictMath.log(share));
    }

    /** The chance that a working part of this age survives this much more use. */
    public double survival(double age, double use) {
        return StrictMath.exp(-hazard(age, use));
    }
}
