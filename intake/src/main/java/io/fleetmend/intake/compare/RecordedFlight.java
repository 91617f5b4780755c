package io.fleetmend.intake.compare;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One report of a flight that the service has, with the fields of its event.
 *
 * @param packs the serials of its batteries; null if they are not known here
 */
public record RecordedFlight(
        String id,
        String system,
        @Nullable Instant takeOff,
        Instant time,
        double hours,
        @Nullable Double cycles,
        @Nullable String source,
        @Nullable String importId,
        @Nullable String replaces,
        @Nullable List<String> packs,
        Standing standing) {
    /** What has become of a report. */
    public enum Standing {
        /** It counts, or would but for a better report of the same flight. */
        STANDS,
        REPLACED,
        /** Voided by its own id. It stays so when its file is sent again. */
        VOIDED,
        /** Voided with its whole import. It comes back when its file is sent again. */
        IMPORT_VOIDED
    }
}
