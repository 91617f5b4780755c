package io.fleetmend.service.query;

import io.fleetmend.intake.compare.RecordedFlight;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Signature;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flight on record.
 *
 * @param time of its landing
 * @param packs the serials of those that it aged in place of the parts on record
 */
public record FlightView(
        String id,
        String system,
        @Nullable Instant takeOff,
        Instant time,
        double hours,
        @Nullable Double cycles,
        @Nullable String source,
        @Nullable String importId,
        @Nullable String replaces,
        List<String> packs,
        Standing standing) {
    /** Whether it ages parts, and if not, why. */
    public enum Standing {
        COUNTED,
        OVERLAPPED,
        REPLACED,
        VOIDED,
        IMPORT_VOIDED
    }

    static FlightView of(String system, Flight flight) {
        Standing standing = flight.voidedBy() != null
                ? (flight.voidedBy().importId() == null ? Standing.VOIDED : Standing.IMPORT_VOIDED)
                : flight.replacedBy() != null
                        ? Standing.REPLACED
                        : flight.credit() == null ? Standing.OVERLAPPED : Standing.COUNTED;
        Signature event = flight.signature();
        return new FlightView(
                event.eventId(),
                system,
                flight.takeOff(),
                event.time(),
                flight.hours(),
                flight.cycles(),
                flight.source(),
                event.importId(),
                flight.replaces(),
                flight.packs().stream().map(pack -> pack.id().name()).toList(),
                standing);
    }

    /** As the comparison of an import takes it. */
    public RecordedFlight recorded() {
        return new RecordedFlight(
                id,
                system,
                takeOff,
                time,
                hours,
                cycles,
                source,
                importId,
                replaces,
                packs,
                switch (standing) {
                    case COUNTED, OVERLAPPED -> RecordedFlight.Standing.STANDS;
                    case REPLACED -> RecordedFlight.Standing.REPLACED;
                    case VOIDED -> RecordedFlight.Standing.VOIDED;
                    case IMPORT_VOIDED -> RecordedFlight.Standing.IMPORT_VOIDED;
                });
    }
}
