package io.fleetmend.benchmarks.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.Rejection;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.stream.TopicWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A fresh embedded broker or cluster with the topics, a producer of events, and a folder that is deleted at the end. */
final class Rig implements AutoCloseable {
    /** The service's consumer group, unless a run names another. */
    static final String GROUP = "fleetmend";

    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final long POLL_MILLIS = 25;

    private final Path folder;
    private final @Nullable EmbeddedBroker broker;
    private final String server;
    private final Admin admin;
    private final Publisher<FleetEvent> publisher;
    private final Random ids = new Random(1);

    Rig() throws IOException {
        this(newFolder(), null);
    }

    /** On the cluster, if there is one. */
    Rig(Path folder, @Nullable Cluster cluster) {
        this.folder = folder;
        broker = cluster == null ? EmbeddedBroker.start(folder.resolve("kafka"), 0) : null;
        server = broker == null ? requireNonNull(cluster).servers() : broker.bootstrapServer();
        admin = Admin.create(config());
        Map<String, Object> settings = config();
        if (cluster != null) {
            while (TopicWatch.await(admin.describeCluster().nodes()).size() < cluster.brokers.size()) {
                LockSupport.parkNanos(Duration.ofMillis(POLL_MILLIS).toNanos());
            }
            settings.put("replication.factor", cluster.brokers.size());
        }
        Topics.create(settings);
        // Compression would measure the producer, which shares the cores.
        settings.put("compression.type", "none");
        // Whatever is sent is then acknowledged in the end, and must not be lost.
        settings.put("delivery.timeout.ms", (int) PATIENCE.toMillis());
        publisher = new Publisher<>(settings, Topics.EVENTS, Codec.of(FleetEvent.class));
    }

    static Path newFolder() throws IOException {
        return Files.createTempDirectory("fleetmend-benchmark-");
    }

    Map<String, Object> config() {
        return new HashMap<>(Map.of("bootstrap.servers", server()));
    }

    String server() {
        return server;
    }

    Path folder(String name) {
        return folder.resolve(name);
    }

    void send(String fleet, SpecificRecord payload) {
        send(fleet, Instant.now(), payload);
    }

    /** Queues an event with a random UUID for its id, as most producers would, and returns that. */
    String send(String fleet, Instant time, SpecificRecord payload) {
        String id = new UUID(ids.nextLong(), ids.nextLong()).toString();
        publisher.send(fleet, Events.of(fleet, id, time, payload));
        return id;
    }

    boolean allReplicasAreInSync() throws Exception {
        Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get();
        return admin.describeTopics(names).allTopicNames().get().values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .allMatch(partition ->
                        partition.isr().size() == partition.replicas().size());
    }

    void load(Problem problem) {
        Problems.inventory(problem).forEach(payload -> send(problem.fleet(), payload));
    }

    /** Delivers what is queued, and returns the sum of the events topic's end offsets. */
    long flush() throws Exception {
        publisher.flush();
        Map<TopicPartition, OffsetSpec> latest = IntStream.range(0, Topics.DEFAULT_PARTITIONS)
                .boxed()
                .collect(Collectors.toMap(i -> new TopicPartition(Topics.EVENTS, i), i -> OffsetSpec.latest()));
        return admin.listOffsets(latest).all().get().values().stream()
                .mapToLong(end -> end.offset())
                .sum();
    }

    /** The sum of a group's committed offsets: only what is durably processed counts. */
    long processed(String group) throws Exception {
        return admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get().values().stream()
                .filter(Objects::nonNull)
                .mapToLong(committed -> committed.offset())
                .sum();
    }

    /** Waits until a group has committed at least this many records, and returns how many it has. */
    long awaitProcessed(String group, long count) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (long done = processed(group); ; done = processed(group)) {
            if (done >= count) {
                return done;
            }
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException(group + " stands at " + done + " of " + count + " records");
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** Everything that is committed on a topic. */
    <T extends SpecificRecord> List<T> read(String topic, Class<T> type) {
        List<T> all = new ArrayList<>();
        try (var schemas = new PublishedSchemas(config());
                var subscription = Subscription.fromBeginning(config(), topic)) {
            Codec<T> codec = Codec.of(type, schemas);
            while (!subscription.caughtUp()) {
                subscription
                        .poll(Duration.ofMillis(POLL_MILLIS))
                        .forEach(record -> all.add(codec.decode(record.value())));
            }
        }
        return all;
    }

    /** A rejection is cheaper than an applied event, so a run that had one measured the wrong thing. */
    void requireNoRejection() {
        List<Rejection> rejections = read(Topics.REJECTED, Rejection.class);
        if (!rejections.isEmpty()) {
            throw new IllegalStateException(rejections.size() + " events were rejected: "
                    + rejections.get(0).getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        publisher.close();
        admin.close(Duration.ZERO);
        if (broker != null) {
            broker.close();
        }
        Utils.delete(folder.toFile());
    }
}
