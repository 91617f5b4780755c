package io.fleetmend.service.checkup;

import static io.fleetmend.service.stream.TopicWatch.await;
import static java.util.Objects.requireNonNull;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.stream.StreamsSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Asks the broker what a login may do. */
final class Rights {
    private static final int TRANSACTION_MILLIS = 15_000;

    private final Admin admin;
    private final Map<String, Object> kafka;
    private final String application;

    Rights(Admin admin, Map<String, Object> kafka) {
        this.admin = admin;
        this.kafka = kafka;
        application = StreamsSettings.application(kafka);
    }

    List<Finding> onTopics(Role role) {
        Map<String, List<AclOperation>> needed = role.topics(StreamsSettings.changelog(kafka));
        Map<String, KafkaFuture<TopicDescription>> answers = admin.describeTopics(
                        needed.keySet(), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        List<Finding> findings = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        needed.forEach((topic, operations) -> {
            Set<AclOperation> granted;
            try {
                granted = await(requireNonNull(answers.get(topic))).authorizedOperations();
            } catch (AuthorizationException e) {
                granted = Set.of();
            } catch (UnknownTopicOrPartitionException e) {
                absent.add(topic);
                return;
            }
            lacking(granted, operations, "the topic " + topic).ifPresent(findings::add);
        });
        if (findings.isEmpty() && absent.size() < needed.size()) {
            findings.add(Finding.fine("this login has a " + word(role) + "'s rights on the topics"));
        }
        if (!absent.isEmpty()) {
            findings.add(
                    role == Role.SERVICE
                            ? onCreating(absent)
                            : missing(absent, "start the service, which creates them"));
        }
        return findings;
    }

    private static Finding missing(List<String> topics, String fix) {
        return Finding.warning("these topics do not exist yet: " + String.join(", ", topics) + "; " + fix);
    }

    private Finding onCreating(List<String> topics) {
        List<NewTopic> trial = topics.stream()
                .map(name -> new NewTopic(name, Optional.of(1), Topics.replication(kafka)))
                .toList();
        try {
            await(admin.createTopics(trial, new CreateTopicsOptions().validateOnly(true))
                    .all());
        } catch (AuthorizationException e) {
            return Finding.fault(missing(topics, "grant this login create on them, or create them")
                    .text());
        } catch (TopicExistsException e) {
            // The service has just made one.
        } catch (ApiException e) {
            return Finding.fault("the topics cannot be created: " + e.getMessage() + " Check replication.factor");
        }
        return Finding.fine("the service can create the topics that are missing: " + String.join(", ", topics));
    }

    Finding onTheGroup() {
        String group = "the group " + application;
        try {
            var options = new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true);
            ConsumerGroupDescription found =
                    requireNonNull(await(admin.describeConsumerGroups(List.of(application), options)
                                    .all())
                            .get(application));
            return lacking(found.authorizedOperations(), List.of(AclOperation.READ), group)
                    .orElse(
                            found.members().isEmpty()
                                    ? Finding.warning("no service is running; start 'fleetmend serve'")
                                    : Finding.fine("the service is running"));
        } catch (AuthorizationException e) {
            return lacking(Set.of(), List.of(AclOperation.READ), group).orElseThrow();
        } catch (GroupIdNotFoundException e) {
            return Finding.fine("no service has run on this cluster yet");
        } catch (TimeoutException e) {
            return Finding.fault("the cluster finds no coordinator for " + group
                    + "; with fewer than 3 brokers, lower offsets.topic.replication.factor on the broker");
        }
    }

    /** It takes an id of its own, and writes no record. */
    Finding onTransactions() {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, application + "-doctor");
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, TRANSACTION_MILLIS);
        var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        try {
            producer.initTransactions();
            return Finding.fine("transactions work");
        } catch (AuthorizationException e) {
            return Finding.fault(
                    "this login may not use transactions; grant it write on the transactional ids that start with "
                            + application);
        } catch (TimeoutException e) {
            return Finding.fault("no transaction can be started; with fewer than 3 brokers, lower"
                    + " transaction.state.log.replication.factor and transaction.state.log.min.isr on the broker");
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    /** A broker that does not tell has granted all, for all that can be known. */
    private static Optional<Finding> lacking(
            @Nullable Set<AclOperation> granted, List<AclOperation> needed, String resource) {
        List<String> lacking = needed.stream()
                .filter(operation -> granted != null && !granted.contains(operation))
                .map(Rights::word)
                .toList();
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.fault(
                        "this login lacks rights on " + resource + "; grant it " + String.join(", ", lacking)));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
