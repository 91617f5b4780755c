package io.fleetmend.cli.client;

import io.fleetmend.cli.Terminal;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Decodes a topic's records for a command that must go on past one that somebody else put there. */
final class Records {
    private static final Duration RETRY = Duration.ofSeconds(1);

    private Records() {}

    static <T extends SpecificRecord> Optional<T> decode(
            ConsumerRecord<String, byte[]> record, Codec<T> codec, PrintWriter err) {
        try {
            return Optional.of(decodeWhenPossible(record.value(), codec, err));
        } catch (UnreadableRecordException e) {
            Terminal.note(
                    err,
                    "passed over offset %d of %s, partition %d: %s"
                            .formatted(record.offset(), record.topic(), record.partition(), e.getMessage()));
            return Optional.empty();
        }
    }

    /** An outage of the schema registry must not cost the command its place in the topic. */
    private static <T extends SpecificRecord> T decodeWhenPossible(byte[] value, Codec<T> codec, PrintWriter err) {
        for (boolean told = false; ; told = true) {
            try {
                return codec.decode(value);
            } catch (SchemaUnavailableException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                if (!told) {
                    err.println(Terminal.safe("fleetmend: waiting: " + e.getMessage()));
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }
}
