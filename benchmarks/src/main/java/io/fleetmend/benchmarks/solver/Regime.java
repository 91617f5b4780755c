package io.fleetmend.benchmarks.solver;

/** What a fleet is short of. The figures are illustrative. */
enum Regime {
    ROUTINE(0.02, 1.5, 12, 0.80),
    SPARES_SHORT(0.06, 0.3, 32, 0.80),
    CREW_SHORT(0.06, 2, 9, 0.80),
    STRICT(0.04, 1.2, 27, 0.88),
    DAMAGE(0.20, 0.25, 35, 0.78);

    /** The chance that a part of average frailty has failed. */
    final double failed;

    final double sparesPerFailure;
    final int minutesPerDrone;
    final double floor;

    Regime(double failed, double sparesPerFailure, int minutesPerDrone, double floor) {
        this.failed = failed;
        this.sparesPerFailure = sparesPerFailure;
        this.minutesPerDrone = minutesPerDrone;
        this.floor = floor;
    }
}
