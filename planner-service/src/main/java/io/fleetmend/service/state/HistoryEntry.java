package io.fleetmend.service.state;

import io.fleetmend.core.problem.Mission;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a system, a part, or both.
 *
 * @param age the part's, at that time
 * @param flown the use of a mission
 */
public record HistoryEntry(
        Instant time,
        String eventId,
        Kind kind,
        @Nullable String system,
        @Nullable String slot,
        @Nullable String partType,
        @Nullable String serial,
        @Nullable Double age,
        @Nullable String detail,
        @Nullable Mission flown) {

    /** The kinds of entry. */
    public enum Kind {
        REGISTERED,
        RETIRED,
        FLOWN,
        FAILED,
        /** A failed part was reported working again. */
        RECOVERED,
        FITTED,
        REMOVED,
        SHELVED,
        /** Taken off the shelf other than to be fitted. */
        DISCARDED,
        TASK_FAILED
    }
}
