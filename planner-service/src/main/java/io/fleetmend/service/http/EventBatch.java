package io.fleetmend.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the events of a request: one object, an array of them, or one a line. */
final class EventBatch {
    private static final Codec<FleetEvent> EVENTS = Codec.of(FleetEvent.class);

    private EventBatch() {}

    /** All of them, or a refusal that names the first bad one. */
    static List<FleetEvent> read(byte[] body) {
        List<FleetEvent> events = new ArrayList<>();
        try (var parser = Json.MAPPER.createParser(body);
                MappingIterator<JsonNode> values =
                        Json.MAPPER.readerFor(JsonNode.class).readValues(parser)) {
            while (values.hasNextValue()) {
                JsonNode value = values.nextValue();
                for (JsonNode each : value.isArray() ? value : List.of(value)) {
                    events.add(event(each, events.size() + 1));
                }
            }
        } catch (IOException e) {
            throw Json.unreadable(e);
        }
        if (events.isEmpty()) {
            throw Refusal.badRequest("the body has no event; send a JSON object, an array of them, or one a line");
        }
        return events;
    }

    private static FleetEvent event(JsonNode json, int number) {
        try {
            FleetEvent event = EVENTS.fromJson(json.toString());
            Events.payload(event);
            if (event.getId().isBlank()
                    || event.getFleet().isBlank()
                    || event.getFleet().length() > Limits.ID_LENGTH) {
                throw new IllegalArgumentException(
                        "give an id, and a fleet of 1 to " + Limits.ID_LENGTH + " characters");
            }
            return event;
        } catch (UnreadableRecordException | IllegalArgumentException e) {
            throw Refusal.badRequest("event " + number + ": " + e.getMessage() + " (no event was sent)");
        }
    }
}
