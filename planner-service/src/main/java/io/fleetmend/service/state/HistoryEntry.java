package io.fleetmend.service.state;

import io.fleetmend.core.problem.Mission;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a system, a part, or both.
 *
 * @param age the part's, at that time
 * @param flown the use of a mission
 * @param technicians who did the work; null where that is not known
 * @param correction null while the entry counts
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
        @Nullable Mission flown,
        @Nullable List<String> technicians,
        @Nullable String reportedBy,
        @Nullable String note,
        @Nullable String importId,
        @Nullable Correction correction) {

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
        /** It left the shelf or its slot, and nobody said where it went. */
        DISCARDED,
        TASK_FAILED,
        DAMAGED,
        READ,
        /** A job that changed no part. */
        WORKED,
        UNSERVICEABLE,
        SENT_FOR_REPAIR,
        REPAIRED,
        OVERHAULED,
        SCRAPPED,
        CRASHED,
        FINDING,
        FINDING_CLEARED,
        RELEASED,
        OVERRULED,
        INSPECTED,
        INSPECTION_FAILED,
        INSPECTION_REQUIRED,
        INSPECTIONS_STATED,
        /** An inventory left the system out. It is shown as a retirement for as long as none lists it. */
        UNLISTED
    }

    /**
     * Why an entry does not count, or not in full.
     *
     * @param by the event that voided or replaced it
     */
    public record Correction(
            Reason reason, @Nullable Signature by, @Nullable String detail) {}

    /** The kinds of correction. */
    public enum Reason {
        VOIDED,
        REPLACED,
        /** A better report covers this flight. */
        OVERLAPPED,
        /** An earlier fact, which came later, makes it impossible. */
        LAPSED
    }

    public HistoryEntry corrected(@Nullable Correction by) {
        return new HistoryEntry(
                time,
                eventId,
                kind,
                system,
                slot,
                partType,
                serial,
                age,
                detail,
                flown,
                technicians,
                reportedBy,
                note,
                importId,
                by);
    }
}
