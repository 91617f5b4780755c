package io.fleetmend.service.state;

import org.jspecify.annotations.Nullable;

/**
 * What the crew has said of a task.
 *
 * @param startedAt the minute of the break, if the start was reported
 * @param endedAt the minute at which it was reported done
 */
public record TaskReport(
        TaskStatus status,
        @Nullable Integer startedAt,
        @Nullable Integer endedAt) {}
