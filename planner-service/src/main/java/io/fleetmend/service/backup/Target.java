package io.fleetmend.service.backup;

import static io.fleetmend.service.stream.TopicWatch.await;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.stream.FleetTopology;
import io.fleetmend.service.stream.StreamsSettings;
import io.fleetmend.service.stream.TopicWatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/** The topics that a restore goes into. Nothing is deleted here that the backup does not hold. */
final class Target {
    private static final int ATTEMPTS = 300;
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final Map<String, Object> kafka;
    private final Admin admin;
    private final String group;
    private final String changelog;

    Target(Map<String, Object> kafka, Admin admin) {
        this.kafka = kafka;
        this.admin = admin;
        group = StreamsSettings.application(kafka);
        changelog = StreamsSettings.changelog(kafka);
    }

    void requireNoService() {
        try {
            if (await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .anyMatch(found -> !found.members().isEmpty())) {
                throw new IllegalStateException(
                        "the service runs on this cluster; stop every instance, and try again when they have left");
            }
        } catch (GroupIdNotFoundException e) {
            // None has ever run here.
        }
    }

    /** Deletes the topics that the backup was taken from. Returns whether it held all of them, up to now. */
    boolean deleteWhatIsIn(Manifest backup) {
        Map<String, Manifest.Extent> held = new LinkedHashMap<>();
        // In this order, a restore that dies between the two can be run again.
        held.put(changelog, backup.changelog());
        held.put(Topics.EVENTS, backup.events());
        List<String> found = new ArrayList<>();
        held.forEach((name, extent) -> TopicWatch.describe(admin, name).ifPresent(topic -> {
            if (!LogReader.extent(admin, topic).equals(extent)) {
                throw new IllegalStateException(name + " has records that the backup lacks, so nothing was replaced;"
                        + " stop the service and its producers, and take a new backup");
            }
            found.add(name);
        }));
        for (String name : found) {
            await(admin.deleteTopics(List.of(name)).all());
            for (int attempt = 0;
                    attempt < ATTEMPTS && TopicWatch.describe(admin, name).isPresent();
                    attempt++) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        return found.contains(Topics.EVENTS);
    }

    void requireNoState() {
        TopicWatch.describe(admin, changelog).ifPresent(topic -> {
            try (var log = new LogReader(kafka)) {
                for (TopicPartitionInfo partition : topic.partitions()) {
                    log.open(changelog, partition.partition(), null);
                    log.readTo(log.stableEnd(), record -> {
                        throw new IllegalStateException(
                                "there are fleets here already, and nothing was changed; restore"
                                        + " into a new --data-dir or cluster, give --replace if the backup is of this one, or"
                                        + " delete the topic " + changelog + " to give them up");
                    });
                }
            }
        });
    }

    /** Creates what is missing, and returns the events topic. */
    TopicDescription create(@Nullable Integer wanted, Manifest backup) {
        Optional<TopicDescription> state = TopicWatch.describe(admin, changelog);
        int partitions = Optional.ofNullable(wanted)
                .or(() -> TopicWatch.describe(admin, Topics.EVENTS).map(Target::partitions))
                .orElse(backup.events().ends().size());
        for (String name : List.of(Topics.EVENTS, changelog)) {
            TopicWatch.describe(admin, name).ifPresent(topic -> {
                if (partitions(topic) != partitions) {
                    throw new IllegalStateException(name + " exists with " + partitions(topic) + " partitions, not "
                            + partitions + "; give --replace if the backup is of this cluster, or delete the topic");
                }
            });
        }
        Topics.create(kafka, partitions);
        if (state.isEmpty()) {
            await(admin.createTopics(List.of(new NewTopic(changelog, Optional.of(partitions), Topics.replication(kafka))
                            .configs(FleetTopology.CHANGELOG)))
                    .all());
        }
        return TopicWatch.awaitTopic(admin, Topics.EVENTS);
    }

    private static int partitions(TopicDescription topic) {
        return topic.partitions().size();
    }

    /** The service is to read on after these bookmarks, and each other partition from its start. */
    void resumeAfter(Map<Integer, Bookmark> bookmarks, int partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (int partition = 0; partition < partitions; partition++) {
            Bookmark last = bookmarks.get(partition);
            offsets.put(
                    new TopicPartition(Topics.EVENTS, partition),
                    last == null
                            ? new OffsetAndMetadata(0)
                            : new OffsetAndMetadata(last.offset() + 1, Optional.ofNullable(last.epoch()), ""));
        }
        await(admin.alterConsumerGroupOffsets(group, offsets).all());
    }
}
