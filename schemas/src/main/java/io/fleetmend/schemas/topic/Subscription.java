package io.fleetmend.schemas.topic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Reads every partition of a topic with {@code read_committed}, so it never sees a plan that a crash took back. It joins
 * no group and stores no position. A topic that does not exist yet is read from its first record once it does.
 *
 * <p>Keys are fleet ids; values are bytes for a {@code Codec}. It is not thread-safe.
 */
public final class Subscription implements AutoCloseable {
    private static final Duration TOPIC_RETRY = Duration.ofMillis(200);

    private final KafkaConsumer<String, byte[]> consumer;
    private final String topic;
    private Map<TopicPartition, Long> ends = Map.of();

    private Subscription(Map<String, Object> config, String topic, boolean fromNow) {
        Map<String, Object> settings = new HashMap<>(config);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        // A request for the end offsets, and closing, wait behind the fetch in flight.
        settings.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        this.topic = topic;
        this.consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        try {
            markEnd();
            if (fromNow) {
                ends.forEach(consumer::seek);
            }
        } catch (KafkaException e) {
            close();
            throw e;
        }
    }

    /** Starts at the oldest record that the broker keeps. */
    public static Subscription fromBeginning(Map<String, Object> config, String topic) {
        return new Subscription(config, topic, false);
    }

    /** Sees every record that is committed after this call returns. */
    public static Subscription fromNow(Map<String, Object> config, String topic) {
        return new Subscription(config, topic, true);
    }

    /** The next records, or none if none came in time or the topic does not exist yet. */
    public List<ConsumerRecord<String, byte[]>> poll(Duration timeout) {
        if (!assigned()) {
            pause(timeout.compareTo(TOPIC_RETRY) < 0 ? timeout : TOPIC_RETRY);
            return List.of();
        }
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        consumer.poll(timeout).forEach(records::add);
        return records;
    }

    /** Whether everything that was committed at the start, or at the last {@link #markEnd}, has been returned. */
    public boolean caughtUp() {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    /** Asks the broker where the topic ends now, for {@link #caughtUp}. */
    public void markEnd() {
        if (assigned()) {
            ends = consumer.endOffsets(consumer.assignment());
        }
    }

    private boolean assigned() {
        if (consumer.assignment().isEmpty()) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
        }
        return !consumer.assignment().isEmpty();
    }

    private static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public void close() {
        // The client refuses to close on an interrupted thread, and there is nothing to wait for.
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
