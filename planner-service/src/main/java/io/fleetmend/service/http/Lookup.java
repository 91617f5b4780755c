package io.fleetmend.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.intake.compare.Comparison;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.FlightView;
import io.fleetmend.service.query.Paperwork;
import io.fleetmend.service.query.Statement;
import io.fleetmend.service.upload.FleetOnRecord;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a request that sends events must first know of a fleet, whichever instance holds it. */
final class Lookup {
    /** The answer of the route {@code record}. */
    private record Stated(JsonNode problem, List<String> gone, Map<String, String> importChoices) {}

    /** The answer of the route {@code flights}. */
    record Flights(List<FlightView> flights) {}

    private final Backend backend;
    private final Peers peers;

    Lookup(Backend backend, Peers peers) {
        this.backend = backend;
        this.peers = peers;
    }

    static Object answer(Statement statement, Map<String, String> choices) {
        return Map.of(
                "problem",
                new RawValue(ProblemJson.write(statement.problem())),
                "gone",
                statement.gone(),
                "importChoices",
                choices);
    }

    Paperwork.Receipt receipt(String fleet, String id) {
        return backend.remoteOwner(fleet)
                .map(owner -> peers.ask(owner, "receipt", Map.of("fleet", fleet, "id", id), Paperwork.Receipt.class)
                        .orElseThrow())
                .orElseGet(() -> backend.queries().paperwork().receipt(fleet, id));
    }

    /** Empty if there is no such fleet. */
    Optional<FleetOnRecord> record(String fleet) {
        Optional<String> owner = backend.remoteOwner(fleet);
        if (owner.isPresent()) {
            return peers.ask(owner.get(), "record", Map.of("fleet", fleet), Stated.class)
                    .map(record -> new FleetOnRecord(
                            ProblemJson.read(record.problem().toString()),
                            record.gone(),
                            record.importChoices(),
                            window -> flightsAt(owner.get(), fleet, window),
                            id -> receipt(fleet, id).onRecord()));
        }
        FleetQueries queries = backend.queries();
        return queries.statement(fleet)
                .map(statement -> new FleetOnRecord(
                        statement.problem(),
                        statement.gone(),
                        queries.paperwork().importChoices(fleet),
                        window -> queries.flights(fleet, window.from(), window.until()),
                        id -> receipt(fleet, id).onRecord()));
    }

    private List<FlightView> flightsAt(String owner, String fleet, Comparison.Window window) {
        Map<String, String> query = Map.of(
                "fleet",
                fleet,
                "from",
                window.from().toString(),
                "until",
                window.until().toString());
        return peers.ask(owner, "flights", query, Flights.class)
                .map(Flights::flights)
                .orElse(List.of());
    }
}
