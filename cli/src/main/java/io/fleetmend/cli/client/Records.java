package io.fleetmend.cli.client;

import io.fleetmend.cli.Terminal;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.io.PrintWriter;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Decodes a topic's records for a command that must go on past one that somebody else put there. */
final class Records {
    private Records() {}

    static <T extends SpecificRecord> Optional<T> decode(
            ConsumerRecord<String, byte[]> record, Codec<T> codec, PrintWriter err) {
        try {
            return Optional.of(codec.decode(record.value()));
        } catch (UnreadableRecordException e) {
            Terminal.note(
                    err,
                    "passed over offset %d of %s, partition %d: %s"
                            .formatted(record.offset(), record.topic(), record.partition(), e.getMessage()));
            return Optional.empty();
        }
    }
}
