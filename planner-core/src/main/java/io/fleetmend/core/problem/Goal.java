package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;

/** What a plan maximizes. */
public sealed interface Goal {

    /** Systems at or above the floor, then their expected survivors, then the least work. */
    record ReadyCount(
            @Property(doc = "The least chance of surviving the mission with which a system may fly.", max = 1)
            double minReliability)
            implements Goal {}

    /** The required systems or as many as can be, then the lowest reliability, then the ready count at that floor. */
    record LowestReliability(
            @Property(doc = "How many systems must fly.", min = 1, max = Limits.SYSTEMS)
            int requiredSystems) implements Goal {}
}
