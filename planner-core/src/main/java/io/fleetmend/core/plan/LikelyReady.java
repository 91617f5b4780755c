package io.fleetmend.core.plan;

/**
 * How many of a plan's systems are ready when the break ends, if task times vary by the problem's {@code taskSpread}
 * and nothing is replanned. It comes from working through the timetable many times.
 *
 * @param low nine breaks in ten end with at least so many
 */
public record LikelyReady(double mean, int low) {}
