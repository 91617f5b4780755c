package io.fleetmend.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.GapFound;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.Fingerprint;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.state.PartitionState;
import io.fleetmend.service.state.RejectedEvent;
import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.MemoryEntries;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Transaction;
import io.fleetmend.service.stream.StreamsSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Puts a backup on a cluster in one transaction, with each fleet on its partition there. */
public final class Restore {
    /** The most that a broker allows by default. */
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(15);

    /**
     * How to restore.
     *
     * @param partitions null takes those of the events topic, or else as many as the backup had
     * @param replace deletes the events topic and the changelog first, if the backup holds all that they do
     * @param complete the operator's word that no event came after the backup
     */
    public record Request(@Nullable Integer partitions, boolean replace, boolean complete) {}

    /** {@code gap} tells whether the fleets were marked as perhaps lacking events. */
    public record Result(int partitions, boolean gap) {}

    private final Producer<byte[], byte[]> producer;
    private final String changelog;
    private final Shards shards;

    /** What each partition keeps beside its fleets. */
    private final List<MemoryEntries> own;

    private final List<RejectedEvent> rejections = new ArrayList<>();

    private Restore(Producer<byte[], byte[]> producer, String changelog, int partitions) {
        this.producer = producer;
        this.changelog = changelog;
        shards = new Shards(partitions);
        own = Stream.generate(MemoryEntries::new).limit(partitions).toList();
    }

    /** {@code backup} is what {@link BackupFile#check} gave for the file. */
    public static Result run(Map<String, Object> kafka, Path file, Manifest backup, Request request)
            throws IOException {
        try (Admin admin = Admin.create(kafka);
                Producer<byte[], byte[]> producer = producer(kafka)) {
            Target target = new Target(kafka, admin);
            target.requireNoService();
            // This also aborts an earlier restore that was cut short.
            producer.initTransactions();
            boolean replaced = request.replace() && target.deleteWhatIsIn(backup);
            target.requireNoState();
            TopicDescription events = target.create(request.partitions(), backup);
            int partitions = events.partitions().size();
            // Only the state was lost: the events since the backup are still to be had.
            boolean sameLog = events.topicId().toString().equals(backup.events().topicId());
            if (sameLog && partitions != backup.changelog().ends().size()) {
                throw new IllegalStateException(
                        Topics.EVENTS + " has other partitions than the backup's state had; give --replace");
            }
            Map<Integer, Bookmark> bookmarks = sameLog ? backup.bookmarks() : Map.of();
            target.resumeAfter(bookmarks, partitions);
            boolean gap = !backup.intact() || !(sameLog || replaced || request.complete());

            var restore = new Restore(producer, StreamsSettings.changelog(kafka), partitions);
            producer.beginTransaction();
            try {
                if (gap) {
                    restore.markGaps(backup);
                }
                BackupFile.read(file, item -> restore.put(item, !sameLog));
                restore.putOwnEntries(bookmarks);
                producer.commitTransaction();
            } catch (IOException | RuntimeException e) {
                // Its transaction is aborted by the broker, or by the next restore.
                producer.close(Duration.ZERO);
                throw e;
            }
            return new Result(partitions, gap);
        }
    }

    private static Producer<byte[], byte[]> producer(Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, StreamsSettings.application(kafka) + "-restore");
        settings.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) LONGEST_TRANSACTION.toMillis());
        settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
        settings.put(ProducerConfig.COMPRESSION_GZIP_LEVEL_CONFIG, 1);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, RecordSize.MOST_UNCOMPRESSED);
        settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, RecordSize.MOST_UNCOMPRESSED);
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private void markGaps(Manifest backup) {
        String cause = "the state was restored from a backup of "
                + backup.takenAt().truncatedTo(ChronoUnit.SECONDS) + ", which may lack events";
        Codec<FleetEvent> codec = Codec.of(FleetEvent.class);
        send(new ProducerRecord<>(
                Topics.SCHEMAS,
                Fingerprint.of(codec.schema()).toString().getBytes(UTF_8),
                codec.schema().toString().getBytes(UTF_8)));
        for (String fleet : backup.fleets()) {
            FleetEvent notice = Events.of(fleet, "fleetmend-gap-" + UUID.randomUUID(), null, new GapFound(cause));
            send(new ProducerRecord<>(Topics.EVENTS, home(fleet), fleet.getBytes(UTF_8), codec.encode(notice)));
        }
    }

    private void put(BackupFile.Item item, boolean withEvents) {
        byte[] key = item.key();
        switch (item.kind()) {
            case SCHEMA -> send(new ProducerRecord<>(Topics.SCHEMAS, key, item.value()));
            case FLEET_ENTRY ->
                send(new ProducerRecord<>(
                        changelog, home(PartitionState.fleetOf(new Key(requireNonNull(key)))), key, item.value()));
            case REJECTION -> rejections.add(StoredJson.read(requireNonNull(item.value()), RejectedEvent.class));
            case WAITING_EVENT -> {
                if (withEvents) {
                    // An event without a time of its own is dated by its record.
                    Long time = item.number() < 0 ? null : item.number();
                    send(new ProducerRecord<>(
                            Topics.EVENTS, key == null ? 0 : shards.home(key), time, key, item.value()));
                }
            }
            case MANIFEST -> {}
        }
    }

    private void putOwnEntries(Map<Integer, Bookmark> bookmarks) {
        rejections.sort(Comparator.comparing(RejectedEvent::rejectedAt));
        rejections.forEach(rejection -> change(home(rejection.fleet()), state -> state.add(rejection)));
        bookmarks.forEach((partition, bookmark) -> change(partition, state -> state.put(bookmark)));
        for (int partition = 0; partition < own.size(); partition++) {
            for (Map.Entry<Key, byte[]> entry : own.get(partition)
                    .range(new Key(new byte[0]), new Key(new byte[] {-1}), Integer.MAX_VALUE, false)) {
                send(new ProducerRecord<>(changelog, partition, entry.getKey().bytes(), entry.getValue()));
            }
        }
    }

    private void change(int partition, Consumer<PartitionState> change) {
        Transaction transaction = new Transaction(own.get(partition), null);
        change.accept(new PartitionState(transaction));
        transaction.commit();
    }

    private int home(@Nullable String fleet) {
        return fleet == null ? 0 : shards.home(fleet.getBytes(UTF_8));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A record that fails makes the commit fail.
    private void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record);
    }
}
