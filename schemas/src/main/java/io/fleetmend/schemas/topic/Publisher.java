package io.fleetmend.schemas.topic;

import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.registry.SchemaRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to a topic, in order for each fleet and without duplicates from retries. It first publishes its schema,
 * so that readers of another version can read what it sends. The topics must exist: see {@link Topics#create}.
 *
 * <p>With a {@link SchemaRegistry} in its settings it writes the Confluent wire format.
 *
 * <p>It is thread-safe. A record is safe only once {@link #flush} has returned.
 */
public final class Publisher<T extends SpecificRecord> implements AutoCloseable {
    private final Producer<String, byte[]> producer;
    private final String topic;
    private final Codec<T> codec;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    public Publisher(Map<String, Object> config, String topic, Codec<T> codec) {
        this.topic = topic;
        this.codec = PublishedSchemas.writerFor(SchemaRegistry.of(config), topic, codec);
        this.producer = producer(config);
        try {
            Topics.await(producer.send(SchemaTopic.entry(codec.schema())));
        } catch (KafkaException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
    }

    static Producer<String, byte[]> producer(Map<String, Object> config) {
        Map<String, Object> settings = new HashMap<>(config);
        settings.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
        settings.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        // The client checks this size before compression, and the broker its own limit after.
        settings.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, 16 << 20);
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /** Queues a record. A failure to deliver it is thrown by the next {@link #flush}. */
    public void send(String fleet, T value) {
        sendEncoded(fleet, codec.encode(value));
    }

    /** Queues a record with headers. */
    public void send(String fleet, T value, Iterable<Header> headers) {
        queue(new ProducerRecord<>(topic, null, fleet, codec.encode(value), headers));
    }

    /** Queues bytes as they are, such as those of a rejected event. */
    public void sendEncoded(String fleet, byte[] value) {
        queue(new ProducerRecord<>(topic, fleet, value));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
    private void queue(ProducerRecord<String, byte[]> record) {
        producer.send(record, (metadata, error) -> {
            if (error != null) {
                failure.compareAndSet(null, error);
            }
        });
    }

    /**
     * Waits until the broker has everything that was queued.
     *
     * @throws KafkaException the first failure since the last flush
     */
    public void flush() {
        producer.flush();
        Exception error = failure.getAndSet(null);
        if (error != null) {
            throw error instanceof KafkaException known ? known : new KafkaException(error);
        }
    }

    /** Flushes, then closes. An interrupted thread does not wait, and may lose what it had not flushed. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        try {
            if (!interrupted) {
                flush();
            }
        } finally {
            producer.close(Duration.ZERO);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
