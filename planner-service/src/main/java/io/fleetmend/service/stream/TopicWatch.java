package io.fleetmend.service.stream;

import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the service must know of its topics, which may have been made, or be changed, by someone else. Thread-safe. */
public final class TopicWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);

    /** A topic that was just created is not yet known to every broker. */
    private static final int ATTEMPTS = 100;

    private static final Duration PAUSE = Duration.ofMillis(100);

    /** The topics whose records the service can make smaller, or leave out. */
    private static final List<String> YIELDING = List.of(Topics.PLANS, Topics.REJECTED, Topics.EVENTS);

    private final Admin admin;
    private final String changelog;
    private final TopicDescription events;
    private final SizeLimits limits = new SizeLimits();
    private final Set<String> gzipped = ConcurrentHashMap.newKeySet();

    /** Throws {@link IllegalStateException} if the events topic no longer has the partitions that the state has. */
    public TopicWatch(Map<String, Object> kafka) {
        admin = Admin.create(kafka);
        changelog = StreamsSettings.changelog(kafka);
        try {
            events = awaitTopic(admin, Topics.EVENTS);
            describe(admin, changelog)
                    .ifPresent(stored ->
                            requirePartitions(events, stored.partitions().size()));
            for (int attempt = 1; attempt < ATTEMPTS && !knowsOutputs(); attempt++) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
            readLimits();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private boolean knowsOutputs() {
        return describe(admin, Topics.PLANS).isPresent()
                && describe(admin, Topics.REJECTED).isPresent();
    }

    /** Waits for a topic that has just been created. */
    public static TopicDescription awaitTopic(Admin admin, String topic) {
        for (int attempt = 1; attempt < ATTEMPTS; attempt++) {
            Optional<TopicDescription> found = describe(admin, topic);
            if (found.isPresent()) {
                return found.get();
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        throw new UnknownTopicOrPartitionException("there is no topic " + topic);
    }

    /** Empty if there is no such topic. */
    public static Optional<TopicDescription> describe(Admin admin, String topic) {
        try {
            return Optional.ofNullable(
                    await(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic));
        } catch (UnknownTopicOrPartitionException e) {
            return Optional.empty();
        } catch (TopicAuthorizationException e) {
            throw new TopicAuthorizationException(Set.of(topic));
        }
    }

    /** Throws the broker's error itself. */
    public static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }

    /** What is wrong and how to put it right, when the events topic has other partitions than the state. */
    public static String partitionsChanged(int now, int stored) {
        return Topics.EVENTS + " has " + now + " partitions and the state has " + stored
                + ", so fleets would be parted from their state; stop the service and its producers, run 'fleetmend"
                + " backup FILE', and then 'fleetmend restore --replace --partitions " + now + " FILE'";
    }

    private static void requirePartitions(TopicDescription topic, int stored) {
        if (topic.partitions().size() != stored) {
            throw new IllegalStateException(partitionsChanged(topic.partitions().size(), stored));
        }
    }

    public String eventsId() {
        return events.topicId().toString();
    }

    /** Empty until Kafka Streams has created it. */
    public Optional<String> changelogId() {
        return describe(admin, changelog).map(topic -> topic.topicId().toString());
    }

    public int partitions() {
        return events.partitions().size();
    }

    public SizeLimits limits() {
        return limits;
    }

    /** Whether the broker stores plans and rejections in gzip, whatever they were sent in. */
    public boolean brokerGzips() {
        return gzipped.containsAll(List.of(Topics.PLANS, Topics.REJECTED));
    }

    /** Throws {@link IllegalStateException} if the events topic is no longer the one that the service started on. */
    public void requireSameEvents() {
        describe(admin, Topics.EVENTS).ifPresent(now -> {
            if (!now.topicId().equals(events.topicId())) {
                throw new IllegalStateException(
                        Topics.EVENTS + " was deleted and made again; start the service again to read the new topic");
            }
            requirePartitions(now, partitions());
        });
    }

    /** Returns whether a limit has fallen. One that this login may not read stays as it was. */
    public boolean readLimits() {
        List<ConfigResource> topics = Stream.concat(YIELDING.stream(), Stream.of(changelog))
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        boolean fallen = false;
        for (var answer : admin.describeConfigs(topics).values().entrySet()) {
            try {
                Config config = await(answer.getValue());
                String topic = answer.getKey().name();
                fallen |= limits.set(
                        topic,
                        Integer.parseInt(
                                config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value()));
                if ("gzip"
                        .equals(config.get(TopicConfig.COMPRESSION_TYPE_CONFIG).value())) {
                    gzipped.add(topic);
                }
            } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
                // A refused record tells of the limit, if it is ever reached.
            }
        }
        return fallen;
    }

    /**
     * The broker has refused a record as too large. Returns whether another try will send something smaller.
     *
     * @param error the message of Kafka Streams, which names the topic
     */
    public boolean giveWay(String error) {
        Optional<String> refused =
                YIELDING.stream().filter(topic -> error.contains(topic + " ")).findFirst();
        if (readLimits()) {
            return true;
        }
        if (refused.isEmpty() || limits.of(refused.get()) == 0) {
            return false;
        }
        int less = limits.of(refused.get()) / 4;
        limits.set(refused.get(), less);
        LOG.warn(
                "{} refused a record as too large; trying {} bytes. Raise its max.message.bytes.", refused.get(), less);
        return true;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
