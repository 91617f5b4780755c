package io.fleetmend.core.plan;

/**
 * The highest floor found for one ready count, and the expected survivors of that many systems at it.
 *
 * @param lowestReliabilityBound the floor that no plan with this count can exceed
 */
public record FrontierPoint(
        int readyCount, double lowestReliability, double expectedSurvivors, double lowestReliabilityBound) {}
