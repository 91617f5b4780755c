package io.fleetmend.simulator.recording;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.schemas.codec.Codec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;

/** A recording that has been read to its end and found whole. Each plan in it follows the last event it reflects. */
public final class Recording {

    /** Going through the codecs also makes Avro trust the generated classes. */
    static final Schema ENTRY = Schema.createUnion(
            Codec.of(FleetEvent.class).schema(), Codec.of(PublishedPlan.class).schema());

    /** The release that last changed how events are applied or plans are made. */
    static final String RULES = "1.1.0";

    static final String RULES_KEY = "fleetmend.rules";

    /** Takes the entries in order. */
    interface Visitor<E extends Exception> {
        void visit(SpecificRecord entry) throws E;
    }

    private final Path file;
    private final Set<String> fleets = new TreeSet<>();
    private String rules = RULES;
    private long events;
    private int plans;
    private boolean reproducible = true;

    private Recording(Path file) {
        this.file = file;
    }

    /** Reads the file through, and throws if it is not a recording, is damaged or is cut short. */
    public static Recording open(Path file) throws IOException {
        Recording recording = new Recording(file);
        try {
            recording.forEach(recording::count);
        } catch (AvroRuntimeException
                | UnsupportedOperationException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | SecurityException e) {
            throw new IOException("it holds something other than Fleetmend's events and plans, or is damaged", e);
        }
        return recording;
    }

    private void count(SpecificRecord entry) {
        if (entry instanceof FleetEvent event) {
            events++;
            fleets.add(event.getFleet());
            if (event.getFleetDefined() != null) {
                var solver = event.getFleetDefined().getSolver();
                reproducible &= solver != null && solver.getStepBudget() != null;
            }
        } else {
            plans++;
        }
    }

    <E extends Exception> void forEach(Visitor<E> visitor) throws IOException, E {
        try (DataFileReader<SpecificRecord> reader =
                new DataFileReader<>(file.toFile(), new SpecificDatumReader<>(ENTRY))) {
            rules = requireNonNullElse(reader.getMetaString(RULES_KEY), "1.0.0");
            while (reader.hasNext()) {
                visitor.visit(reader.next());
            }
            // Avro takes the end of the file inside a block for the end of the records.
            if (reader.previousSync() != Files.size(file)) {
                throw new IOException("it is cut short");
            }
        }
    }

    /** The release whose rules made it, unless those are this release's. */
    public Optional<String> otherRules() {
        return Optional.of(rules).filter(release -> !release.equals(RULES));
    }

    public Set<String> fleets() {
        return Collections.unmodifiableSet(fleets);
    }

    public long events() {
        return events;
    }

    public int plans() {
        return plans;
    }

    /** Whether every definition in it has a step budget. Under a time limit, two solves need not agree. */
    public boolean reproducible() {
        return reproducible;
    }
}
