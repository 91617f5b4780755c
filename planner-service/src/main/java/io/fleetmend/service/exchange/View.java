package io.fleetmend.service.exchange;

import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.store.StoredJson;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Something that a command can ask about a fleet. The question and the answer are records, and travel as JSON. */
public record View<Q, A>(String name, Class<Q> question, Class<A> answer, Reader<Q, A> reader) {

    /** Runs in the service. It gives nothing if there is no such fleet. */
    public interface Reader<Q, A> {
        Optional<A> read(FleetQueries queries, String fleet, Q question);
    }

    Optional<A> read(FleetQueries queries, String fleet, String details) {
        return reader.read(queries, fleet, StoredJson.read(details.getBytes(StandardCharsets.UTF_8), question));
    }
}
