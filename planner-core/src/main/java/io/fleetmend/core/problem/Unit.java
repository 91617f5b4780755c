package io.fleetmend.core.problem;

/** What a part type's age, scale and life limit are counted in. */
public enum Unit {
    HOURS,
    CYCLES
}
