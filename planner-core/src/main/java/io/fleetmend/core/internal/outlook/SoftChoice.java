package io.fleetmend.core.internal.outlook;

/**
 * A yes-or-no choice made gradually across a band of gains around zero. This gives the dual a gradient, and keeps the
 * prices from jumping when one more part fails.
 */
final class SoftChoice {

    private SoftChoice() {}

    /** The share that says yes. */
    static double share(double gain, double band) {
        double share = 0.5 + gain / band;
        return share <= 0 ? 0 : share >= 1 ? 1 : share;
    }

    /** A smooth stand-in for {@code max(0, gain)} that is never below it. Its derivative is the share. */
    static double worth(double gain, double band, double share) {
        return share * (gain + band * (1 - share) / 2);
    }
}
