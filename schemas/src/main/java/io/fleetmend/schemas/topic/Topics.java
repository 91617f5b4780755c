package io.fleetmend.schemas.topic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;

/** The topics' names and their creation. The key of an event, a plan or a rejection is the fleet id in UTF-8. */
public final class Topics {
    /** Everything that happens to a fleet, in one order. */
    public static final String EVENTS = "fleetmend.events";

    /** One record for each fleet, break and revision. */
    public static final String PLANS = "fleetmend.plans";

    /** Each event that could not be applied, with the reason. */
    public static final String REJECTED = "fleetmend.rejected";

    /** Every schema that was ever written to the other topics, by fingerprint. Compacted. */
    public static final String SCHEMAS = "fleetmend.schemas";

    /** What commands ask of the service, which creates it. Its format is not for other programs. */
    public static final String QUESTIONS = "fleetmend.questions";

    /** The service's answers and verdicts, kept for minutes. Its format is not for other programs. */
    public static final String ANSWERS = "fleetmend.answers";

    public static final int DEFAULT_PARTITIONS = 4;

    /** Every client reads it, whatever the service's producer sent. */
    private static final Map<String, String> GZIP = Map.of(TopicConfig.COMPRESSION_TYPE_CONFIG, "gzip");

    private Topics() {}

    /** Creates the missing topics with {@link #DEFAULT_PARTITIONS}. */
    public static void create(Map<String, Object> config) {
        create(config, DEFAULT_PARTITIONS);
    }

    /**
     * Creates the missing topics with the settings' {@link #replication}. A topic that exists is never changed. A client
     * that sees any of them needs no right to the others, which the broker hides from it.
     */
    public static void create(Map<String, Object> config, int partitions) {
        try (Admin admin = Admin.create(config)) {
            Set<String> existing = await(admin.listTopics().names());
            Optional<Short> replicas = replication(config);
            List<NewTopic> missing = Stream.of(
                            new NewTopic(EVENTS, Optional.of(partitions), replicas),
                            new NewTopic(PLANS, Optional.of(partitions), replicas).configs(GZIP),
                            new NewTopic(REJECTED, Optional.of(partitions), replicas).configs(GZIP),
                            new NewTopic(SCHEMAS, Optional.of(1), replicas)
                                    .configs(Map.of(
                                            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT)))
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            for (KafkaFuture<Void> created :
                    admin.createTopics(missing).values().values()) {
                try {
                    await(created);
                } catch (TopicExistsException e) {
                    // Another client was first, which is as good.
                } catch (AuthorizationException e) {
                    if (Stream.of(EVENTS, PLANS, REJECTED, SCHEMAS).noneMatch(existing::contains)) {
                        throw e;
                    }
                }
            }
        }
    }

    /** The settings' {@code replication.factor} for new topics; empty for the cluster's default. */
    public static Optional<Short> replication(Map<String, Object> config) {
        String name = "replication.factor";
        return Optional.ofNullable(config.get(name))
                .map(given -> (Short) ConfigDef.parseType(name, given.toString(), ConfigDef.Type.SHORT))
                .filter(replicas -> replicas != -1);
    }

    /** Waits for as long as the client's own timeouts allow, and throws the broker's error itself. */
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
