package io.fleetmend.cli.stream;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Runs inside a service under test. While the file {@code <folder>/<suffix>} exists, the first record that the broker
 * accepts for a topic with that suffix ends the process as {@code kill -9} would: written, but not yet committed.
 */
public final class Tripwire implements ProducerInterceptor<Object, Object> {
    static final int KILLED = 137;

    private Path folder;

    @Override
    public void configure(Map<String, ?> settings) {
        folder = Path.of(System.getenv("TRIPWIRE_FOLDER"));
    }

    @Override
    public ProducerRecord<Object, Object> onSend(ProducerRecord<Object, Object> record) {
        return record;
    }

    @Override
    public void onAcknowledgement(RecordMetadata written, Exception error) {
        if (error == null
                && folder.resolve(written.topic().replaceFirst(".*[.-]", ""))
                        .toFile()
                        .delete()) {
            Runtime.getRuntime().halt(KILLED);
        }
    }

    @Override
    public void close() {}
}
