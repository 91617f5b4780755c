package io.fleetmend.cli.client;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Reads events from JSON Lines: all of them, or none if any line is at fault. */
final class EventLines {
    private static final int MOST_FAULTS = 21;

    private EventLines() {}

    static List<FleetEvent> read(String name, String text, Codec<FleetEvent> codec) {
        List<FleetEvent> events = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext() && faults.size() < MOST_FAULTS; number++) {
            String line = lines.next();
            if (line.isBlank()) {
                continue;
            }
            if (events.isEmpty() && faults.isEmpty() && !looksLikeAnObject(line)) {
                throw new BadInputException(
                        name + ", line " + number + ": not a whole event; write one JSON object a line,"
                                + " or put a problem file after --problem and a flight log after --flights");
            }
            try {
                FleetEvent event = codec.fromJson(line);
                Events.payload(event);
                events.add(event);
            } catch (UnreadableRecordException | IllegalArgumentException e) {
                faults.add(name + ", line " + number + ": " + e.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        if (events.isEmpty()) {
            throw new BadInputException(name + " holds no event; write one JSON object a line");
        }
        return events;
    }

    private static boolean looksLikeAnObject(String line) {
        return line.strip().startsWith("{") && line.contains("}");
    }
}
