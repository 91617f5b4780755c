package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.Rejection;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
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
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** A fresh embedded broker with the topics, a producer of events, and a folder that is deleted at the end. */
final class Rig implements AutoCloseable {
    /** The service's consumer group, unless a run names another. */
    static final String GROUP = "fleetmend";

    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final long POLL_MILLIS = 25;

    private final Path folder = Files.createTempDirectory("fleetmend-benchmark-");
    private final EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
    private final Admin admin = Admin.create(config());
    private final Publisher<FleetEvent> publisher;
    private final Random ids = new Random(1);

    Rig() throws IOException {
        Topics.create(config());
        Map<String, Object> producer = config();
        // Compression would measure the producer, which shares the cores.
        producer.put("compression.type", "none");
        publisher = new Publisher<>(producer, Topics.EVENTS, Codec.of(FleetEvent.class));
    }

    Map<String, Object> config() {
        return new HashMap<>(Map.of("bootstrap.servers", server()));
    }

    String server() {
        return broker.bootstrapServer();
    }

    Path folder(String name) {
        return folder.resolve(name);
    }

    /** Queues an event with a random UUID for its id, as most producers would. */
    void send(String fleet, SpecificRecord payload) {
        publisher.send(
                fleet, Events.of(fleet, new UUID(ids.nextLong(), ids.nextLong()).toString(), Instant.now(), payload));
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
        Codec<T> codec = Codec.of(type);
        List<T> all = new ArrayList<>();
        try (var subscription = Subscription.fromBeginning(config(), topic)) {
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
        admin.close();
        broker.close();
        Utils.delete(folder.toFile());
    }
}
