package io.fleetmend.service.checkup;

import static io.fleetmend.service.stream.TopicWatch.await;
import static java.util.Objects.requireNonNull;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.stream.StreamsSettings;
import io.fleetmend.service.stream.TopicWatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The settings and the condition of those of the service's topics that exist and that this login may see. */
final class TopicSettings {
    /** A long weekend. */
    private static final Duration SHORT_RETENTION = Duration.ofDays(3);

    private final Admin admin;
    private final String group;
    private final String changelog;
    private final int brokers;
    private final Map<String, TopicDescription> topics = new LinkedHashMap<>();
    private final List<String> behind = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();

    TopicSettings(Admin admin, Map<String, Object> kafka, int brokers) {
        this.admin = admin;
        this.brokers = brokers;
        group = StreamsSettings.application(kafka);
        changelog = StreamsSettings.changelog(kafka);
        for (String name : List.of(Topics.EVENTS, Topics.PLANS, Topics.REJECTED, Topics.SCHEMAS, changelog)) {
            try {
                TopicWatch.describe(admin, name).ifPresent(topic -> topics.put(name, topic));
            } catch (AuthorizationException e) {
                // The check of the rights reports it.
            }
        }
    }

    /** Only what is amiss. */
    List<Finding> check() {
        TopicDescription events = topics.get(Topics.EVENTS);
        TopicDescription state = topics.get(changelog);
        if (events != null
                && state != null
                && events.partitions().size() != state.partitions().size()) {
            findings.add(Finding.fault(TopicWatch.partitionsChanged(
                    events.partitions().size(), state.partitions().size())));
        }
        List<String> single = topics.values().stream()
                .filter(topic -> brokers > 1 && replicas(topic) == 1)
                .map(TopicDescription::name)
                .toList();
        if (!single.isEmpty()) {
            findings.add(Finding.warning("these topics have one replica on a cluster of " + brokers
                    + " brokers, so the loss of one disk loses records: " + String.join(", ", single)
                    + "; add replicas with kafka-reassign-partitions, and set replication.factor for new topics"));
        }
        topics.values().forEach(this::check);
        if (!behind.isEmpty()) {
            findings.add(Finding.warning("some replicas of these topics are not in sync: " + String.join(", ", behind)
                    + "; check the brokers"));
        }
        return findings;
    }

    private static int replicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    private void check(TopicDescription topic) {
        String name = topic.name();
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        Config config;
        try {
            config = requireNonNull(
                    await(admin.describeConfigs(List.of(resource)).all()).get(resource));
        } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
            return;
        }
        String policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
        boolean table = name.equals(changelog) || name.equals(Topics.SCHEMAS);
        if (table && policy.contains(TopicConfig.CLEANUP_POLICY_DELETE)) {
            findings.add(
                    Finding.fault(name + " lets records expire that are still needed; set cleanup.policy=compact"));
        } else if (!table && policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            findings.add(Finding.fault(
                    name + " is compacted, which keeps only each fleet's last record; set cleanup.policy=delete"));
        }
        long most = number(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        if (most < 1_000_000) {
            findings.add(Finding.warning(name + " takes records of only " + most + " bytes, so "
                    + (table ? "a large one stops the service" : "large ones are refused or cut")
                    + "; set max.message.bytes=" + RecordSize.DEFAULT_LIMIT));
        }
        long kept = number(config, TopicConfig.RETENTION_MS_CONFIG);
        if (name.equals(Topics.EVENTS) && kept >= 0 && kept < SHORT_RETENTION.toMillis()) {
            findings.add(Finding.warning(
                    name + " keeps events for only " + Duration.ofMillis(kept).toHours()
                            + " hours, and a longer outage of the service loses some; raise retention.ms"));
        }
        checkReplicas(topic, config);
    }

    private void checkReplicas(TopicDescription topic, Config config) {
        String name = topic.name();
        long required = number(config, TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG);
        int replicas = replicas(topic);
        int inSync = topic.partitions().stream()
                .mapToInt(partition ->
                        partition.leader() == null || partition.leader().isEmpty()
                                ? 0
                                : partition.isr().size())
                .min()
                .orElse(0);
        if (inSync < Math.min(required, replicas)) {
            findings.add(Finding.fault("a partition of " + name + " has " + inSync
                    + " replicas in sync, too few to be written; bring its brokers back"));
        } else if (inSync < replicas) {
            behind.add(name);
        }
        if (replicas >= 3 && required < 2) {
            findings.add(Finding.warning(
                    name + " acknowledges records that only one broker has; set min.insync.replicas=2"));
        }
        if (replicas > 1
                && Boolean.parseBoolean(config.get(TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG)
                        .value())) {
            findings.add(Finding.warning(
                    name + " may elect a leader that lacks records; set unclean.leader.election.enable=false"));
        }
    }

    private static long number(Config config, String name) {
        return Long.parseLong(config.get(name).value());
    }

    /** Whether events have expired unread. Nothing if the service has not read any yet. */
    List<Finding> backlog() {
        try {
            Map<TopicPartition, OffsetAndMetadata> read =
                    new HashMap<>(await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()));
            read.entrySet()
                    .removeIf(entry ->
                            entry.getValue() == null || !entry.getKey().topic().equals(Topics.EVENTS));
            if (read.isEmpty()) {
                return List.of();
            }
            long expired = distance(read, OffsetSpec.earliest());
            return List.of(
                    expired > 0
                            ? Finding.fault("up to " + expired + " events have expired unread; start the service, send"
                                    + " them again or check the fleets, and raise retention.ms of " + Topics.EVENTS)
                            : Finding.fine("no event has expired unread, and at most "
                                    + distance(read, OffsetSpec.latest()) + " wait"));
        } catch (AuthorizationException | RetriableException e) {
            return List.of();
        }
    }

    private long distance(Map<TopicPartition, OffsetAndMetadata> read, OffsetSpec to) {
        Map<TopicPartition, OffsetSpec> asked =
                read.keySet().stream().collect(Collectors.toMap(partition -> partition, partition -> to));
        return await(admin.listOffsets(asked).all()).entrySet().stream()
                .mapToLong(end -> Math.max(
                        0,
                        end.getValue().offset()
                                - requireNonNull(read.get(end.getKey())).offset()))
                .sum();
    }
}
