package io.fleetmend.service.query;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The next break of a schedule. A single break has no {@code everySeconds}. */
public record UpcomingBreak(
        String scheduleId,
        String breakId,
        Instant start,
        int minutes,
        @Nullable Long everySeconds) {}
