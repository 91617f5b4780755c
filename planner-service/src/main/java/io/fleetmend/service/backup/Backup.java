package io.fleetmend.service.backup;

import static java.util.Objects.requireNonNull;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.backup.BackupFile.Kind;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.state.PartitionState;
import io.fleetmend.service.state.Tally;
import io.fleetmend.service.store.Entries;
import io.fleetmend.service.store.Journal;
import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import io.fleetmend.service.stream.StreamsSettings;
import io.fleetmend.service.stream.TopicWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;

/**
 * Writes each partition's state as of one commit, and then the events that follow that commit. So the file has every
 * event that the broker had acknowledged when the backup began.
 */
public final class Backup {
    /** Compaction can drop a record only for a later one, so a pass must be too short for both to happen in it. */
    private static final Duration SHORT_PASS = Duration.ofSeconds(1);

    private static final int MOST_PASSES = 100;

    private final Map<String, Object> kafka;
    private final Admin admin;
    private final LogReader log;
    private final BackupFile.Writer out;
    private final List<String> fleets = new ArrayList<>();
    private final Map<Integer, Bookmark> bookmarks = new TreeMap<>();
    private long waiting;
    private boolean intact = true;

    private Backup(Map<String, Object> kafka, Admin admin, LogReader log, BackupFile.Writer out) {
        this.kafka = kafka;
        this.admin = admin;
        this.log = log;
        this.out = out;
    }

    /** An earlier file is replaced only by a whole new one. Its folder needs room for a copy of the largest partition. */
    public static Manifest write(Map<String, Object> kafka, Path file, Instant now) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path draft = Files.createTempFile(folder, ".fleetmend-backup-", null);
        try (Admin admin = Admin.create(kafka);
                var log = new LogReader(kafka)) {
            Manifest manifest;
            try (var out = new BackupFile.Writer(draft)) {
                manifest = new Backup(kafka, admin, log, out).copy(folder, now);
                out.finish(manifest);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return manifest;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Manifest copy(Path scratch, Instant now) throws IOException {
        TopicDescription changelog = existing(StreamsSettings.changelog(kafka));
        List<Long> stateEnds = new ArrayList<>();
        for (int partition = 0; partition < changelog.partitions().size(); partition++) {
            try (var entries = new ScratchEntries(scratch)) {
                stateEnds.add(fold(changelog.name(), partition, entries));
                copyState(partition, entries);
            }
        }
        TopicDescription events = existing(Topics.EVENTS);
        Manifest.Extent extent = LogReader.extent(admin, events);
        intact = !bookmarks.values().removeIf(bookmark -> !bookmark.topicId().equals(extent.topicId()));
        noteExpiry(events);
        Shards shards = new Shards(stateEnds.size());
        // What is on a fleet's own partition comes first, as it would have in the service.
        copyEvents(extent, record -> record.key() != null && shards.home(record.key()) == record.partition());
        copyEvents(extent, record -> record.key() == null || shards.home(record.key()) != record.partition());
        for (TopicPartitionInfo partition : existing(Topics.SCHEMAS).partitions()) {
            log.open(Topics.SCHEMAS, partition.partition(), null);
            Map<Key, byte[]> schemas = new LinkedHashMap<>();
            log.readTo(log.stableEnd(), record -> {
                if (record.key() != null && record.value() != null) {
                    schemas.put(new Key(record.key()), record.value());
                }
            });
            schemas.forEach((key, value) -> out.add(Kind.SCHEMA, 0, key.bytes(), value));
        }
        Collections.sort(fleets);
        return new Manifest(
                now,
                fleets,
                waiting,
                intact,
                extent,
                new Manifest.Extent(changelog.topicId().toString(), stateEnds),
                bookmarks);
    }

    private TopicDescription existing(String topic) {
        return TopicWatch.describe(admin, topic)
                .orElseThrow(
                        () -> new IllegalStateException(
                                "there is no topic " + topic
                                        + ", so nothing to back up; check the broker's address, and application.id if the service sets it"));
    }

    /** Returns the offset that it stopped at, which is the end of a transaction. */
    private long fold(String changelog, int partition, Entries entries) {
        log.open(changelog, partition, null);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            long began = System.nanoTime();
            long end = log.stableEnd();
            log.readTo(end, record -> entries.put(new Key(record.key()), record.value()));
            if (System.nanoTime() - began < SHORT_PASS.toNanos() || log.stableEnd() == end) {
                return end;
            }
        }
        throw new IllegalStateException("the state changes faster than it can be read; try again at a quieter time");
    }

    private void copyState(int partition, ScratchEntries entries) {
        new Journal(entries, PartitionState::isBusy).settle();
        PartitionState state = new PartitionState(new Transaction(entries, null));
        state.fleets().stream().map(Tally::fleet).forEach(fleets::add);
        Bookmark bookmark = state.bookmark();
        if (bookmark != null) {
            bookmarks.put(partition, bookmark);
        }
        entries.forEach((key, value) -> {
            Table.requireKnownFormat(value);
            if (PartitionState.fleetOf(key) != null) {
                out.add(Kind.FLEET_ENTRY, 0, key.bytes(), value);
            }
        });
        state.rejections().forEach(rejection -> out.add(Kind.REJECTION, 0, null, StoredJson.write(rejection)));
    }

    /** The group's offset is past the transaction markers that may follow the last event. */
    private void noteExpiry(TopicDescription events) {
        Map<TopicPartition, OffsetAndMetadata> read =
                TopicWatch.await(admin.listConsumerGroupOffsets(StreamsSettings.application(kafka))
                        .partitionsToOffsetAndMetadata());
        List<Long> starts = LogReader.offsets(admin, events, OffsetSpec.earliest());
        for (int partition = 0; partition < starts.size(); partition++) {
            Bookmark bookmark = bookmarks.get(partition);
            OffsetAndMetadata next = read.get(new TopicPartition(Topics.EVENTS, partition));
            intact &= starts.get(partition)
                    <= Math.max(bookmark == null ? 0 : bookmark.offset() + 1, next == null ? 0 : next.offset());
        }
    }

    private void copyEvents(Manifest.Extent events, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        for (int partition = 0; partition < events.ends().size(); partition++) {
            Bookmark after = bookmarks.get(partition);
            log.open(Topics.EVENTS, partition, after);
            log.readTo(events.ends().get(partition), record -> {
                // The consumer goes back only where the log has lost its end.
                intact &= after == null || record.offset() > after.offset();
                if (wanted.test(record)) {
                    out.add(Kind.WAITING_EVENT, record.timestamp(), record.key(), record.value());
                    waiting++;
                }
            });
        }
    }
}
