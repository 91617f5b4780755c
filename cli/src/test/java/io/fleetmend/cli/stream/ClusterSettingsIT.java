package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.broker.LocalPorts;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.Planner;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.checkup.Checkup;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A cluster with Kafka's default of three replicas for transactions grows from one broker to three. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterSettingsIT {
    private static final String CLUSTER = Uuid.randomUuid().toString();
    private static final String CONTROLLER = LocalPorts.LOOPBACK + ":" + LocalPorts.free();
    private static final List<EmbeddedBroker> BROKERS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static void addBroker() {
        int node = BROKERS.size() + 1;
        int port = LocalPorts.free();
        BROKERS.add(EmbeddedBroker.start(
                folder.resolve("broker-" + node),
                port,
                Map.of(
                        "cluster.id",
                        CLUSTER,
                        "node.id",
                        String.valueOf(node),
                        "process.roles",
                        node == 1 ? "broker,controller" : "broker",
                        "controller.quorum.voters",
                        "1@" + CONTROLLER,
                        "listeners",
                        "CLIENT://" + LocalPorts.LOOPBACK + ":" + port
                                + (node == 1 ? ",CONTROLLER://" + CONTROLLER : ""),
                        "transaction.state.log.replication.factor",
                        "3",
                        "transaction.state.log.min.isr",
                        "2")));
    }

    private static String server() {
        return BROKERS.get(0).bootstrapServer();
    }

    @AfterAll
    static void stop() {
        for (int i = BROKERS.size() - 1; i >= 0; i--) {
            BROKERS.get(i).close();
        }
    }

    @Test
    @Order(1)
    void onOneBrokerTheLogAndTheDoctorNameTheSetting() {
        addBroker();
        String fix = "set transaction.state.log.replication.factor=1 on the broker";

        try (Program serve = Program.fleetmend(
                "serve", "--bootstrap-server", server(), "--http-port=0", "--data-dir=" + folder.resolve("data"))) {
            serve.awaitErr(fix);
            assertThat(serve.err()).doesNotContain("is ready");
        }

        Run doctor = Run.of(server(), "doctor");
        assertThat(doctor.status()).isEqualTo(1);
        assertThat(doctor.out()).contains(fix);
    }

    @Test
    @Order(2)
    void singleReplicasAreWarnedOfAndTheReplicationFactorReachesEveryTopic() throws Exception {
        addBroker();
        addBroker();
        Map<String, Object> config = Map.of(
                "bootstrap.servers", server(), "replication.factor", "2", "application.id", "fleetmend-replicated");
        try (Admin admin = Admin.create(config)) {
            Patience.await("three brokers")
                    .until(() -> admin.describeCluster().nodes().get().size() == 3);
            assertThat(Checkup.ofARunningService(config))
                    .anyMatch(finding -> finding.text().contains("one replica on a cluster of 3 brokers"));
            admin.deleteTopics(admin.listTopics().names().get()).all().get();
            Patience.await("the deletion")
                    .during(Duration.ofMillis(500))
                    .until(() -> admin.listTopics().names().get().isEmpty());

            try (var instance = new Instance(config, folder.resolve("state"), Planner::plan)) {
                assertThat(instance.service.live()).isTrue();
                assertThat(admin.describeTopics(admin.listTopics().names().get())
                                .allTopicNames()
                                .get()
                                .values())
                        .hasSize(7)
                        .flatMap(TopicDescription::partitions)
                        .allMatch(partition -> partition.replicas().size() == 2);
            }

            var events = new ConfigResource(ConfigResource.Type.TOPIC, Topics.EVENTS);
            var compact = new AlterConfigOp(new ConfigEntry("cleanup.policy", "compact"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(events, List.of(compact)))
                    .all()
                    .get();
            Patience.await("the doctor's word")
                    .until(() -> Run.of(server(), "doctor").out().contains("fleetmend.events is compacted"));
        }
    }
}
