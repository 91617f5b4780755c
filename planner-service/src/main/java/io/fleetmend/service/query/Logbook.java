package io.fleetmend.service.query;

import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.Wear;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The whole record of a system or a part. One of {@code system} and {@code serial} is set.
 *
 * @param inFleet false for a system that has left the fleet, and for a part that is in no slot, store or workshop
 * @param parts the system's slots, or the parts with the serial
 * @param inspections what is left of each that applies to the system
 * @param findings those that are open
 * @param entries the oldest first
 */
public record Logbook(
        String fleet,
        @Nullable String system,
        @Nullable String serial,
        boolean inFleet,
        @Nullable String hold,
        Service timeInService,
        List<PartView> parts,
        List<DueList.Item> inspections,
        List<Papers.Finding> findings,
        List<HistoryEntry> entries) {

    /** The flights on record that count. */
    public record Service(int flights, double hours, double cycles) {
        static Service of(Stream<Flight> flights) {
            List<Flight.Credit> credits =
                    flights.map(Flight::credit).filter(Objects::nonNull).toList();
            return new Service(
                    (int) credits.stream().filter(credit -> !credit.remainder()).count(),
                    credits.stream().mapToDouble(Flight.Credit::hours).reduce(0, Wear::sum),
                    credits.stream().mapToDouble(Flight.Credit::cycles).reduce(0, Wear::sum));
        }
    }
}
