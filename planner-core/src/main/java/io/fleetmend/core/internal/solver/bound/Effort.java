package io.fleetmend.core.internal.solver.bound;

/** How hard a relaxation looks for its prices. */
public enum Effort {
    /** For a sample, whose prices are only a start. */
    SAMPLE(1e-3, 2, 20),
    /** Enough for a first plan and a first bound. */
    ROUGH(2e-4, 3, 60),
    /** Where used parts of just the right age decide, more knots lower the bound and make its plans easier to fill. */
    FINE(3e-5, 8, 150),
    /** For proofs. */
    FINEST(1e-9, 12, 1000);

    /** It stops when the bound could fall by no more than this for each system. */
    final double tolerance;

    /** The knots of the mean pool, beside its ends. */
    final double innerKnots;

    /** The choices that one system may try near its floor. */
    final int floorTries;

    Effort(double tolerance, double innerKnots, int floorTries) {
        this.tolerance = tolerance;
        this.innerKnots = innerKnots;
        this.floorTries = floorTries;
    }
}
