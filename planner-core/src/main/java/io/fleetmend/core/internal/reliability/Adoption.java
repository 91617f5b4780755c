package io.fleetmend.core.internal.reliability;

import io.fleetmend.core.fit.Fit;

/** When a fit is firm enough to plan by. */
public final class Adoption {
    /** With fewer, the interval of a fitted shape spans a factor of three or more. */
    private static final int FEWEST_FAILURES = 10;

    private Adoption() {}

    public static boolean allows(Fit fit) {
        return fit.method() == Fit.Method.MAXIMUM_LIKELIHOOD && fit.failures() >= FEWEST_FAILURES;
    }
}
