package io.fleetmend.cli.broker;

import io.fleetmend.cli.Causes;
import io.fleetmend.cli.Remedies;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * Broker and controller in one, listening on loopback only, with Kafka's default size limits. Started again on the same
 * folder it has the same records, on any port and after any kind of stop.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";
    private static final int REGISTRATION_LOOKS = 40;
    private static final long MILLIS_BETWEEN_LOOKS = 50;

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Returns once the broker takes requests. Port 0 takes a free one. The folder must be this broker's alone. */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, port, Map.of());
    }

    /**
     * With broker settings that replace the usual ones. The clients' listener is named {@code CLIENT}, and {@code
     * cluster.id} names the cluster that a new folder joins.
     */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        int clientPort = LocalPorts.require(LocalPorts.LOOPBACK, port, "another with --kafka-port");
        Path logs = folder.toAbsolutePath();
        if (logs.toString().contains(",")) {
            throw new IllegalArgumentException(
                    "Kafka cannot keep its data in " + folder + "; choose a --data-dir without a comma");
        }
        try {
            Properties settings = settings(logs, clientPort);
            settings.putAll(overrides);
            if (!Files.exists(logs.resolve("meta.properties"))) {
                format(logs, settings);
            } else if (!overrides.containsKey("controller.quorum.voters")) {
                signOffTheLastBroker(settings);
            }
            var server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            startOrStop(server);
            return new EmbeddedBroker(server, clientPort);
        } catch (Exception e) {
            throw new IllegalStateException(
                    Remedies.added("the embedded broker did not start in " + folder + ": " + Causes.rootMessage(e), e),
                    e);
        }
    }

    /**
     * Runs the controller alone, to take the last broker off its books. Had that one been killed, the new one would begin
     * as the leader that it was, set out to finish its commits, and lose its partitions when the old session ended. Kafka
     * then drops the commit markers and calls the transaction complete, which leaves it open on its partitions for ever.
     */
    private static void signOffTheLastBroker(Properties settings) throws ExecutionException, InterruptedException {
        int port = LocalPorts.free();
        String address = LocalPorts.LOOPBACK + ":" + port;
        int node = Integer.parseInt(settings.getProperty("node.id"));
        Properties alone = new Properties();
        alone.putAll(settings);
        alone.remove("advertised.listeners");
        alone.putAll(Map.of(
                "process.roles", "controller",
                "listeners", CONTROLLER + "://" + address,
                "controller.quorum.voters", node + "@" + address));
        var controller = new KafkaRaftServer(KafkaConfig.fromProps(alone, false), Time.SYSTEM);
        startOrStop(controller);
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_CONTROLLERS_CONFIG, address))) {
            // The controller registers itself too, and logs an error if it is stopped in the middle of that.
            for (int look = 0; look < REGISTRATION_LOOKS && !isRegistered(admin, port); look++) {
                Thread.sleep(MILLIS_BETWEEN_LOOKS);
            }
            admin.unregisterBroker(node).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
                throw e;
            }
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }

    private static boolean isRegistered(Admin admin, int port) throws ExecutionException, InterruptedException {
        return admin.describeCluster().nodes().get().stream().anyMatch(node -> node.port() == port);
    }

    private static void startOrStop(KafkaRaftServer server) {
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
    }

    private static void format(Path logs, Properties settings) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(Integer.parseInt(settings.getProperty("node.id")))
                .setClusterId(
                        settings.getProperty("cluster.id", Uuid.randomUuid().toString()))
                .setControllerListenerName(CONTROLLER)
                .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                .setReleaseVersion(MetadataVersion.latestProduction())
                .setMetadataLogDirectory(logs.toString())
                .addDirectory(logs.toString())
                .run();
    }

    private static Properties settings(Path logs, int port) {
        String client = "CLIENT://" + LocalPorts.LOOPBACK + ":" + port;
        String controller = LocalPorts.LOOPBACK + ":" + LocalPorts.free();
        Properties settings = new Properties();
        try (var in = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            settings.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        settings.putAll(Map.of(
                "node.id",
                String.valueOf(NODE),
                "log.dirs",
                logs.toString(),
                "listeners",
                client + "," + CONTROLLER + "://" + controller,
                "advertised.listeners",
                client,
                "controller.listener.names",
                CONTROLLER,
                "controller.quorum.voters",
                NODE + "@" + controller,
                "num.partitions",
                String.valueOf(Topics.DEFAULT_PARTITIONS)));
        return settings;
    }

    public int port() {
        return port;
    }

    /** The address for clients, as {@code host:port}. */
    public String bootstrapServer() {
        return LocalPorts.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
