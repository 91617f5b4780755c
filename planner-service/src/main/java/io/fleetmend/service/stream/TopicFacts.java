package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.RecordSize;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * What the service must know of its topics, which may have been made by someone else.
 *
 * @param partitions of the events topic
 * @param mostPlanBytes the plans topic's limit on a compressed record
 * @param brokerGzips whether the broker stores plans and rejections in gzip, whatever they were sent in
 */
public record TopicFacts(String eventsId, int partitions, int mostPlanBytes, boolean brokerGzips) {
    /** A topic that was just created is not yet known to every broker. */
    private static final int ATTEMPTS = 100;

    private static final Duration PAUSE = Duration.ofMillis(100);

    /** Throws {@link IllegalStateException} if the events topic no longer has the partitions that the state has. */
    public static TopicFacts ask(Map<String, Object> kafka) {
        try (Admin admin = Admin.create(kafka)) {
            for (int attempt = 1; ; attempt++) {
                try {
                    return ask(admin, StreamsSettings.changelog(kafka));
                } catch (UnknownTopicOrPartitionException e) {
                    if (attempt == ATTEMPTS) {
                        throw e;
                    }
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static TopicFacts ask(Admin admin, String changelog) throws InterruptedException {
        TopicDescription events = describe(admin, Topics.EVENTS);
        int partitions = events.partitions().size();
        try {
            int stored = describe(admin, changelog).partitions().size();
            if (stored != partitions) {
                throw new IllegalStateException(Topics.EVENTS + " has " + partitions + " partitions and the state in "
                        + changelog + " has " + stored
                        + ", so fleets would be parted from their state; create the topic again with " + stored
                        + ", or start afresh under another application.id");
            }
        } catch (UnknownTopicOrPartitionException e) {
            // This is the first start.
        }
        try {
            Config plans = config(admin, Topics.PLANS);
            return new TopicFacts(
                    events.topicId().toString(),
                    partitions,
                    Integer.parseInt(
                            plans.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value()),
                    gzips(plans) && gzips(config(admin, Topics.REJECTED)));
        } catch (AuthorizationException e) {
            return new TopicFacts(events.topicId().toString(), partitions, RecordSize.DEFAULT_LIMIT, false);
        }
    }

    private static boolean gzips(Config topic) {
        return "gzip".equals(topic.get(TopicConfig.COMPRESSION_TYPE_CONFIG).value());
    }

    private static TopicDescription describe(Admin admin, String topic) throws InterruptedException {
        return requireNonNull(
                await(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic));
    }

    private static Config config(Admin admin, String topic) throws InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return requireNonNull(
                await(admin.describeConfigs(List.of(resource)).all()).get(resource));
    }

    private static <T> T await(Future<T> answer) throws InterruptedException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }
}
