package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.RecordSize;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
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
 */
public record TopicFacts(int partitions, int mostPlanBytes) {
    /** A topic that was just created is not yet known to every broker. */
    private static final int ATTEMPTS = 100;

    private static final Duration PAUSE = Duration.ofMillis(100);

    public static TopicFacts ask(Map<String, Object> kafka) {
        try (Admin admin = Admin.create(kafka)) {
            for (int attempt = 1; ; attempt++) {
                try {
                    return new TopicFacts(partitions(admin), mostPlanBytes(admin));
                } catch (ExecutionException e) {
                    if (attempt == ATTEMPTS || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                        throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
                    }
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static int partitions(Admin admin) throws ExecutionException, InterruptedException {
        return requireNonNull(admin.describeTopics(List.of(Topics.EVENTS))
                        .allTopicNames()
                        .get()
                        .get(Topics.EVENTS))
                .partitions()
                .size();
    }

    private static int mostPlanBytes(Admin admin) throws ExecutionException, InterruptedException {
        ConfigResource plans = new ConfigResource(ConfigResource.Type.TOPIC, Topics.PLANS);
        try {
            return Integer.parseInt(requireNonNull(
                            admin.describeConfigs(List.of(plans)).all().get().get(plans))
                    .get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                    .value());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthorizationException) {
                return RecordSize.DEFAULT_LIMIT;
            }
            throw e;
        }
    }
}
