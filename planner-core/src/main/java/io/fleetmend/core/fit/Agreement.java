package io.fleetmend.core.fit;

/**
 * How a configured lifetime stands up to the data.
 *
 * @param disagrees whether a likelihood-ratio test rejects it at the 1% level
 * @param failures seen among the parts whose use was observed
 * @param expectedFailures that the configured lifetime gives for the same use
 * @param text the verdict as a sentence
 */
public record Agreement(boolean disagrees, long failures, double expectedFailures, String text) {}
