package io.fleetmend.service.checkup;

import static io.fleetmend.service.stream.TopicWatch.await;
import static java.util.Objects.requireNonNull;

import io.fleetmend.service.stream.TopicWatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;

/** The checks of a cluster, in the order in which a fault of one would explain the next. */
public final class Checkup {
    private static final int PATIENCE_MILLIS = 10_000;

    private Checkup() {}

    /** All that can be seen with these client settings. */
    public static List<Finding> of(Map<String, Object> kafka, Role role) {
        return with(kafka, admin -> {
            Collection<Node> brokers = await(admin.describeCluster().nodes());
            List<Finding> findings = new ArrayList<>();
            findings.add(Finding.fine(brokers.size() == 1 ? "1 broker answers" : brokers.size() + " brokers are up"));
            Rights rights = new Rights(admin, kafka);
            findings.addAll(rights.onTopics(role));
            if (role == Role.SERVICE) {
                List<Finding> cluster = internalTopics(admin, brokers);
                findings.addAll(cluster);
                findings.add(rights.onTheGroup());
                if (cluster.isEmpty()) {
                    findings.add(rights.onTransactions());
                }
                TopicSettings topics = new TopicSettings(admin, kafka, brokers.size());
                List<Finding> settings = topics.check();
                findings.addAll(
                        settings.isEmpty() ? List.of(Finding.fine("no topic has a harmful setting")) : settings);
                findings.addAll(topics.backlog());
            }
            return findings;
        });
    }

    /** What is amiss with the cluster and the topics. The service finds out about its rights by using them. */
    public static List<Finding> ofARunningService(Map<String, Object> kafka) {
        return with(kafka, admin -> {
            Collection<Node> brokers = await(admin.describeCluster().nodes());
            List<Finding> findings = new ArrayList<>(internalTopics(admin, brokers));
            findings.addAll(new TopicSettings(admin, kafka, brokers.size()).check());
            return findings;
        });
    }

    private static List<Finding> with(Map<String, Object> kafka, Function<Admin, List<Finding>> checks) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, 2 * PATIENCE_MILLIS);
        settings.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        Admin admin = Admin.create(settings);
        try {
            return checks.apply(admin);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** A broker makes these when they are first needed. If it cannot, its clients are only told to try again. */
    private static List<Finding> internalTopics(Admin admin, Collection<Node> brokers) {
        List<Finding> findings = new ArrayList<>();
        try {
            var broker = new ConfigResource(
                    ConfigResource.Type.BROKER, brokers.iterator().next().idString());
            Config config = requireNonNull(
                    await(admin.describeConfigs(List.of(broker)).all()).get(broker));
            new TreeMap<>(Map.of(
                            "offsets.topic.replication.factor", "__consumer_offsets",
                            "transaction.state.log.replication.factor", "__transaction_state",
                            "transaction.state.log.min.isr", "__transaction_state"))
                    .forEach((setting, topic) -> {
                        ConfigEntry entry = config.get(setting);
                        if (entry != null
                                && Integer.parseInt(entry.value()) > brokers.size()
                                && TopicWatch.describe(admin, topic).isEmpty()) {
                            findings.add(Finding.fault(
                                    "the broker has %s=%s and the cluster has only %d up, so the service cannot start; set %s=%d on the broker, or start more brokers"
                                            .formatted(
                                                    setting, entry.value(), brokers.size(), setting, brokers.size())));
                        }
                    });
        } catch (AuthorizationException e) {
            // Few logins may read a broker's settings. A trial transaction shows the same fault.
        }
        return findings;
    }
}
