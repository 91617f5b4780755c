package io.fleetmend.intake.log;

import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What the reader makes of a log. */
record Read(List<Session> sessions, List<Flight> flights, List<String> findings, String notes) {
    static final Instant FILE_DATE = Instant.parse("2031-05-05T12:00:00Z");

    static Read of(byte[] bytes) {
        List<String> notes = new ArrayList<>();
        AutopilotLog log = AutopilotLog.read(Input.of("log.bin", bytes), FILE_DATE, notes::add, done -> {});
        List<Session> sessions = log == null ? List.of() : log.sessions();
        return new Read(
                sessions,
                sessions.stream()
                        .flatMap(session -> session.sorties().stream()
                                .map(sortie -> sortie.flight(
                                        new Vehicle(null, session.identity().hardwareId()),
                                        log.source(),
                                        "",
                                        List.of())))
                        .toList(),
                sessions.stream()
                        .flatMap(session -> session.flags().stream())
                        .map(flag -> flag.concern().text())
                        .toList(),
                log == null ? "no log" : String.join("\n", notes));
    }

    List<Double> seconds() {
        return flights.stream().map(Flight::airborneSeconds).toList();
    }

    double total() {
        return flights.stream().mapToDouble(Flight::airborneSeconds).sum();
    }

    Flight first() {
        return flights.get(0);
    }

    List<String> boards() {
        return flights.stream().map(flight -> flight.vehicle().hardwareId()).toList();
    }
}
