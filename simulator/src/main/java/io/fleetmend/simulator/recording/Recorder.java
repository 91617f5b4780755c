package io.fleetmend.simulator.recording;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.simulator.link.Link;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Writes a recording. The file is whole after each plan, so a run that is killed can be replayed. Thread-safe. */
public final class Recorder implements AutoCloseable {

    private static final int COMPRESSION_LEVEL = 6;

    private final DataFileWriter<SpecificRecord> writer =
            new DataFileWriter<>(new SpecificDatumWriter<>(Recording.ENTRY));

    /** Creates the file. It throws rather than write over one. */
    public Recorder(Path file) throws IOException {
        writer.setCodec(CodecFactory.deflateCodec(COMPRESSION_LEVEL))
                .setMeta(Recording.RULES_KEY, Recording.RULES)
                .create(Recording.ENTRY, Files.newOutputStream(file, StandardOpenOption.CREATE_NEW));
    }

    synchronized void add(SpecificRecord entry) {
        try {
            writer.append(entry);
            if (entry instanceof PublishedPlan) {
                writer.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the recording could not be written: " + e.getMessage(), e);
        }
    }

    /** The same link, recording what passes over it. */
    public Link tap(Link link) {
        return new Link() {
            @Override
            public void send(FleetEvent event) {
                add(event);
                link.send(event);
            }

            @Override
            public Optional<PublishedPlan> await(String fleet, String breakId, int revision) {
                Optional<PublishedPlan> plan = link.await(fleet, breakId, revision);
                plan.ifPresent(Recorder.this::add);
                return plan;
            }

            @Override
            public List<String> rejections() {
                return link.rejections();
            }

            @Override
            public void close() {
                link.close();
            }
        };
    }

    @Override
    public synchronized void close() throws IOException {
        writer.close();
    }
}
