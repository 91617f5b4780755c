package io.fleetmend.core.plan;

import org.jspecify.annotations.Nullable;

/**
 * What no plan can exceed. Of the two other figures, the one that the goal maximizes is given; it holds for plans with
 * this plan's ready count.
 */
public record Bound(
        int readyCount,
        @Nullable Double expectedSurvivors,
        @Nullable Double lowestReliability) {}
