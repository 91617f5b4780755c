package io.fleetmend.service.exchange;

import static io.fleetmend.service.exchange.ExchangeTopics.await;

import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Tells when the service has been through the events that were sent before a question. A view that missed some would
 * have a merge revert them. It goes by the group's offsets, since a partition may be another instance's. Not thread-safe.
 */
final class Backlog implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final int MOST_POLLS = 20;

    /** The partitions that one question still waits for, in turn: copies from the first reach the next. */
    static final class Wait {
        private final Deque<Integer> partitions;

        /** Where the first ended when its turn came, exclusive. */
        private long end = -1;

        /** An event that is known to be waiting in it. */
        private long waiting = -1;

        Wait(List<Integer> partitions) {
            this.partitions = new ArrayDeque<>(partitions);
        }
    }

    private final Map<String, Object> kafka;
    private final Admin admin;
    private @Nullable Consumer<byte[], byte[]> consumer;

    Backlog(Map<String, Object> kafka, Admin admin) {
        this.kafka = kafka;
        this.admin = admin;
    }

    boolean isOver(Wait wait) {
        while (!wait.partitions.isEmpty()) {
            TopicPartition partition = new TopicPartition(Topics.EVENTS, wait.partitions.getFirst());
            if (wait.end < 0) {
                wait.end = await(admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                                .partitionResult(partition))
                        .offset();
            }
            OffsetAndMetadata stored = await(admin.listConsumerGroupOffsets(ExchangeTopics.group(kafka))
                            .partitionsToOffsetAndMetadata())
                    .get(partition);
            long next = stored == null ? 0 : stored.offset();
            if (next < wait.end && (next <= wait.waiting || holdsAnEvent(partition, next, wait))) {
                return false;
            }
            wait.partitions.removeFirst();
            wait.end = -1;
            wait.waiting = -1;
        }
        return true;
    }

    /** The group's offset can stay below the end for good: what is left may be markers, aborted or expired. */
    private boolean holdsAnEvent(TopicPartition partition, long from, Wait wait) {
        Consumer<byte[], byte[]> reader = reader();
        reader.assign(List.of(partition));
        reader.seek(partition, from);
        for (int polls = 0; polls < MOST_POLLS; polls++) {
            List<ConsumerRecord<byte[], byte[]>> first = reader.poll(POLL).records(partition);
            if (!first.isEmpty()) {
                wait.waiting = first.get(0).offset();
                return wait.waiting < wait.end;
            }
            if (reader.position(partition) >= wait.end) {
                return false;
            }
        }
        return true;
    }

    private Consumer<byte[], byte[]> reader() {
        if (consumer == null) {
            Map<String, Object> settings = ExchangeTopics.impatient(kafka);
            settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
            settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
            settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
            settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
            settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
            settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
            settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
            consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }
        return consumer;
    }

    @Override
    public void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
