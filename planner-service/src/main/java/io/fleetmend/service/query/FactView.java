package io.fleetmend.service.query;

import io.fleetmend.service.state.HistoryEntry;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event of a fleet other than a flight, a reading of ages, or one about a break.
 *
 * @param what in words
 * @param correction null while it counts
 */
public record FactView(
        Instant time,
        String eventId,
        String what,
        @Nullable String reportedBy,
        @Nullable String note,
        @Nullable String importId,
        HistoryEntry.@Nullable Correction correction) {}
