package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.problem.Weibull;
import java.util.Arrays;
import java.util.SplittableRandom;

/** One stream of random numbers. Futures of the same number share their streams, so that luck cancels between them. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed, int future, int stream) {
        random = new SplittableRandom(
                new SplittableRandom(new SplittableRandom(seed).nextLong() + future).nextLong() + stream);
    }

    /** The age at which a part that works at this age will fail. */
    double failureAge(Weibull life, double age) {
        double cumulative = (age == 0 ? 0 : StrictMath.pow(age / life.scale(), life.shape())) + exponential();
        return Double.isInfinite(cumulative) ? age : life.scale() * StrictMath.pow(cumulative, 1 / life.shape());
    }

    double uniform() {
        return random.nextDouble();
    }

    /** So many of these at random, or all if there are no more. It reorders them. */
    int[] pick(int[] among, int count) {
        int picks = Math.min(count, among.length);
        for (int i = 0; i < picks; i++) {
            int other = random.nextInt(i, among.length);
            int picked = among[other];
            among[other] = among[i];
            among[i] = picked;
        }
        return Arrays.copyOf(among, picks);
    }

    double normal() {
        return Math.sqrt(2 * exponential()) * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }

    private double exponential() {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
