package io.fleetmend.core.internal.solver.timetable;

import java.util.SplittableRandom;

/** The factors by which tasks take longer or shorter than planned: lognormal, with a mean of 1. */
final class TimeFactors {
    private static final int DRAWN = 4096;

    private final double[] factors = new double[DRAWN];
    private final double sigma;

    /** The spread is their standard deviation. */
    TimeFactors(double spread) {
        sigma = StrictMath.sqrt(StrictMath.log1p(spread * spread));
        SplittableRandom random = new SplittableRandom(0);
        double sum = 0;
        for (int i = 0; i < DRAWN; i += 2) {
            // Box and Muller's transform, with the radius spread evenly over its range and each value mirrored.
            double radius = StrictMath.sqrt(-2 * StrictMath.log((i + 1.0) / DRAWN));
            double normal = radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
            factors[i] = at(normal);
            factors[i + 1] = at(-normal);
            sum += factors[i] + factors[i + 1];
        }
        for (int i = 0; i < DRAWN; i++) {
            factors[i] *= DRAWN / sum;
        }
    }

    double draw(SplittableRandom random) {
        return factors[random.nextInt(DRAWN)];
    }

    /** The factor so many standard deviations above the median. */
    double at(double deviations) {
        return StrictMath.exp(sigma * deviations - sigma * sigma / 2);
    }
}
