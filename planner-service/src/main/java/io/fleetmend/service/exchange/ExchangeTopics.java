package io.fleetmend.service.exchange;

import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The two topics. Only the service creates them, so a command that misses them knows at once that none will answer. */
final class ExchangeTopics {
    static final List<String> BOTH = List.of(Topics.QUESTIONS, Topics.ANSWERS);

    private static final String KEPT_MILLIS =
            String.valueOf(Duration.ofMinutes(10).toMillis());
    private static final Map<String, String> SHORT_LIVED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG, KEPT_MILLIS,
            TopicConfig.SEGMENT_MS_CONFIG, KEPT_MILLIS);

    private ExchangeTopics() {}

    /** Needs no right to create a topic that exists. */
    static void create(Admin admin, Map<String, Object> kafka) {
        for (String name : BOTH) {
            try {
                await(admin.describeTopics(List.of(name)).allTopicNames());
            } catch (UnknownTopicOrPartitionException missing) {
                try {
                    NewTopic topic = new NewTopic(name, Optional.of(1), Topics.replication(kafka)).configs(SHORT_LIVED);
                    await(admin.createTopics(List.of(topic)).all());
                } catch (TopicExistsException e) {
                    // Another instance was first, which is as good.
                }
            }
        }
    }

    /** The settings of a client that gives up soon. */
    static Map<String, Object> impatient(Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, 2 * Wire.MOST_WAIT_MILLIS);
        settings.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, Wire.MOST_WAIT_MILLIS);
        return settings;
    }

    /** The service's consumer group. */
    static String group(Map<String, Object> kafka) {
        return kafka.getOrDefault("application.id", Exchange.APPLICATION).toString();
    }

    /** Throws the broker's error itself. */
    static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }
}
