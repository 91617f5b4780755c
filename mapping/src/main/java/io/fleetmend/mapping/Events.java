package io.fleetmend.mapping;

import io.fleetmend.avro.FleetEvent;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Puts a payload into an event and takes it out again. */
public final class Events {
    /** The position of each payload's field, by the name of its type. */
    private static final Map<String, Integer> POSITIONS = new HashMap<>();

    static {
        for (Schema.Field field : FleetEvent.getClassSchema().getFields()) {
            if (field.schema().isUnion() && field.schema().getTypes().get(1).getType() == Schema.Type.RECORD) {
                POSITIONS.put(field.schema().getTypes().get(1).getName(), field.pos());
            }
        }
    }

    private static final int[] PAYLOAD_FIELDS =
            POSITIONS.values().stream().mapToInt(Integer::intValue).toArray();

    private Events() {}

    /** An event with this payload, such as a {@code MissionFlown}. A null time means now. */
    public static FleetEvent of(String fleet, String id, @Nullable Instant time, SpecificRecord payload) {
        Integer position = POSITIONS.get(payload.getSchema().getName());
        if (position == null) {
            throw new IllegalArgumentException(payload.getSchema().getName() + " is not the payload of an event");
        }
        FleetEvent event = new FleetEvent();
        event.setFleet(fleet);
        event.setId(id);
        if (time != null) {
            event.put("time", time.truncatedTo(ChronoUnit.MILLIS));
        }
        event.put(position, payload);
        return event;
    }

    /**
     * The event's one payload.
     *
     * @throws IllegalArgumentException if it has none or several
     */
    public static SpecificRecord payload(FleetEvent event) {
        SpecificRecord found = null;
        for (int position : PAYLOAD_FIELDS) {
            if (event.get(position) instanceof SpecificRecord payload) {
                if (found != null) {
                    throw new IllegalArgumentException("the event has several payloads; send one event for each");
                }
                found = payload;
            }
        }
        if (found == null) {
            throw new IllegalArgumentException(
                    "the event has no payload that this release knows; set one, such as healthReported");
        }
        return found;
    }
}
