package io.fleetmend.service.stream;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** The clients of Kafka Streams. Its own consumer would pass over a loss of records with a line of INFO. */
public final class Clients implements KafkaClientSupplier {
    private final EventLog log;
    private final TopicWatch topics;

    public Clients(EventLog log, TopicWatch topics) {
        this.log = log;
        this.topics = topics;
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    /** A broker applies its limit to a whole batch. */
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> settings = new HashMap<>(config);
        settings.computeIfPresent(
                ProducerConfig.BATCH_SIZE_CONFIG,
                (name, size) -> Math.min(
                        Integer.parseInt(size.toString().strip()),
                        topics.limits().least() / 2));
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        Map<String, Object> settings = new HashMap<>(config);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        return new EventConsumer(settings);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    private final class EventConsumer extends KafkaConsumer<byte[], byte[]> {
        EventConsumer(Map<String, Object> settings) {
            super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        /** After an error that it passes on, Kafka Streams reads those partitions from their start. */
        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            try {
                return super.poll(timeout);
            } catch (InvalidOffsetException e) {
                topics.requireSameEvents();
                if (e instanceof LogTruncationException cut
                        && cut.divergentOffsets().keySet().containsAll(e.partitions())) {
                    cut.divergentOffsets().forEach(this::seek);
                    return ConsumerRecords.empty();
                }
                Map<TopicPartition, Long> positions =
                        e instanceof OffsetOutOfRangeException range ? range.offsetOutOfRangePartitions() : Map.of();
                beginningOffsets(e.partitions()).forEach((partition, start) -> {
                    if (start > positions.getOrDefault(partition, 0L)) {
                        log.resume(partition.partition(), start);
                    }
                });
                throw e;
            }
        }
    }
}
