package io.fleetmend.schemas.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.schemas.codec.Fingerprint;
import io.fleetmend.schemas.codec.SchemaSource;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The compacted topic of schemas, by which a program built today reads a later version's records. The key is the
 * schema's {@link Fingerprint} in hex and the value its JSON. A writer publishes a schema before any record that uses
 * it, so a reader that misses a fingerprint at the topic's end knows that it was never published.
 *
 * <p>It is thread-safe, and does not connect until it is asked for a schema.
 */
public final class SchemaTopic implements SchemaSource, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int MOST_EMPTY_POLLS = 50;

    private final Map<String, Object> config;
    private final Map<Fingerprint, Schema> known = new HashMap<>();
    private @Nullable Subscription subscription;

    public SchemaTopic(Map<String, Object> config) {
        this.config = new HashMap<>(config);
    }

    /** Returns once the broker has the schemas. Publishing one again is harmless. */
    public void publish(Schema... schemas) {
        try (Producer<String, byte[]> producer = Publisher.producer(config)) {
            Stream.of(schemas)
                    .map(schema -> producer.send(entry(schema)))
                    .toList()
                    .forEach(Topics::await);
        }
    }

    static ProducerRecord<String, byte[]> entry(Schema schema) {
        return new ProducerRecord<>(
                Topics.SCHEMAS,
                Fingerprint.of(schema).toString(),
                schema.toString().getBytes(UTF_8));
    }

    @Override
    public synchronized Optional<Schema> find(Fingerprint fingerprint) {
        if (!known.containsKey(fingerprint)) {
            try {
                readToEnd();
            } catch (KafkaException e) {
                throw new SchemaUnavailableException("cannot read " + Topics.SCHEMAS + ": " + e.getMessage(), e);
            }
        }
        return Optional.ofNullable(known.get(fingerprint));
    }

    private void readToEnd() {
        if (subscription == null) {
            subscription = Subscription.fromBeginning(config, Topics.SCHEMAS);
        } else {
            subscription.markEnd();
        }
        for (int emptyPolls = 0; !subscription.caughtUp(); ) {
            List<ConsumerRecord<String, byte[]>> records = subscription.poll(POLL);
            records.forEach(record -> learn(record.value()));
            if (records.isEmpty() && ++emptyPolls > MOST_EMPTY_POLLS) {
                throw new TimeoutException("the broker does not deliver its records");
            }
        }
    }

    /** The fingerprint is computed, not taken from the key, so no entry can stand in for another schema. */
    private void learn(byte @Nullable [] json) {
        if (json == null) {
            return;
        }
        try {
            Schema schema = new Schema.Parser().parse(new String(json, UTF_8));
            known.put(Fingerprint.of(schema), schema);
        } catch (RuntimeException e) {
            // An entry that is no schema has no fingerprint; the records that meant it are refused as unknown.
        }
    }

    @Override
    public synchronized void close() {
        if (subscription != null) {
            subscription.close();
            subscription = null;
        }
    }
}
