package io.fleetmend.core.problem;

/** What a plan maximizes. */
public sealed interface Goal {

    /** Systems at or above the floor, then their expected survivors, then the least work. */
    record ReadyCount(double minReliability) implements Goal {}

    /** The required systems or as many as can be, then the lowest reliability, then the ready count at that floor. */
    record LowestReliability(int requiredSystems) implements Goal {}
}
