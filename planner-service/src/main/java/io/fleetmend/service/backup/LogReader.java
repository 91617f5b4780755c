package io.fleetmend.service.backup;

import static java.util.Objects.requireNonNull;

import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.stream.TopicWatch;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads the committed records of one partition at a time, up to an exact offset. */
final class LogReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** Far longer than a dead instance's transaction stays open. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private TopicPartition partition = new TopicPartition("", 0);

    LogReader(Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Where each partition ends, open transactions included. */
    static Manifest.Extent extent(Admin admin, TopicDescription topic) {
        return new Manifest.Extent(topic.topicId().toString(), offsets(admin, topic, OffsetSpec.latest()));
    }

    static List<Long> offsets(Admin admin, TopicDescription topic, OffsetSpec which) {
        List<TopicPartition> partitions = IntStream.range(0, topic.partitions().size())
                .mapToObj(number -> new TopicPartition(topic.name(), number))
                .toList();
        var answers = admin.listOffsets(partitions.stream().collect(Collectors.toMap(each -> each, each -> which)));
        return partitions.stream()
                .map(each -> TopicWatch.await(answers.partitionResult(each)).offset())
                .toList();
    }

    /** Goes to the record after the bookmark, or without one to the first. */
    void open(String topic, int number, @Nullable Bookmark after) {
        partition = new TopicPartition(topic, number);
        consumer.assign(List.of(partition));
        if (after == null) {
            consumer.seekToBeginning(List.of(partition));
        } else {
            consumer.seek(partition, new OffsetAndMetadata(after.offset() + 1, Optional.ofNullable(after.epoch()), ""));
        }
    }

    /** The offset below which every transaction has ended. */
    long stableEnd() {
        return requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
    }

    /** The end is exclusive, and the next call goes on from there. */
    void readTo(long end, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        long position = consumer.position(partition);
        for (long since = System.nanoTime(); position < end; ) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < end) {
                    reader.accept(record);
                }
            }
            long before = position;
            position = consumer.position(partition);
            if (position != before) {
                since = System.nanoTime();
            } else if (System.nanoTime() - since > PATIENCE.toNanos()) {
                throw new TimeoutException("the broker delivers no more of " + partition + "; check it and try again");
            }
        }
        consumer.seek(partition, end);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
