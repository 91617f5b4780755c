package io.fleetmend.cli.client;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.Terminal;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives the events of one run an import id, by which they can be voided together. */
final class Imports {
    /** The most events that the service voids at once. */
    private static final int MOST_EVENTS = 100_000;

    private static final int MOST_SHOWN = 10;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);

    private final String name;
    private final Set<String> given = new HashSet<>();
    private int marked;

    Imports(Instant now) {
        name = "import-" + TIME.format(now) + "-" + UUID.randomUUID().toString().substring(0, 6);
    }

    /** For events whose import ids were made in this run. */
    List<FleetEvent> adopt(List<FleetEvent> events) {
        events.forEach(event -> given.add(event.getImportId()));
        return events;
    }

    /** An event keeps an import id of its own. A break gets none, since its plan cannot be taken back. */
    List<FleetEvent> mark(List<FleetEvent> events) {
        for (FleetEvent event : events) {
            if (event.getImportId() == null && event.getBreakStarted() == null) {
                int part = 1 + marked++ / MOST_EVENTS;
                event.setImportId(part == 1 ? name : name + "-" + part);
                given.add(event.getImportId());
            }
        }
        return events;
    }

    /**
     * The commands that undo these events, the latest first.
     *
     * @param server the broker, if the user named one by its option
     */
    void printUndo(List<FleetEvent> effective, @Nullable String server, PrintWriter err) {
        record Batch(String fleet, String id) {}
        List<Batch> batches = new ArrayList<>(effective.stream()
                .filter(event -> given.contains(event.getImportId()))
                .map(event -> new Batch(event.getFleet(), event.getImportId()))
                .distinct()
                .toList());
        Collections.reverse(batches);
        for (Batch batch : batches.subList(0, Math.min(MOST_SHOWN, batches.size()))) {
            err.println(Terminal.safe("To undo it: fleetmend void "
                    + (server == null ? "" : "--bootstrap-server " + word(server) + " ")
                    + (batch.fleet().startsWith("-") ? "--fleet=" : "--fleet ") + word(batch.fleet()) + " "
                    + (batch.id().startsWith("-") ? "-- " : "") + word(batch.id())));
        }
        if (batches.size() > MOST_SHOWN) {
            err.println("And so on for " + (batches.size() - MOST_SHOWN)
                    + " more; a fleet's history has their import ids.");
        }
    }

    /** As a shell takes it. */
    private static String word(String text) {
        return text.matches("[\\p{L}\\p{N}_.,:/@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
