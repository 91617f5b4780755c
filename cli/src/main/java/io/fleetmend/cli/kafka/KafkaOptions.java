package io.fleetmend.cli.kafka;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.schemas.registry.SchemaRegistry;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of every command that talks to Kafka. Use as a picocli mixin. A flag wins over the environment, and the
 * environment over the file.
 */
public final class KafkaOptions {
    private static final String SERVERS = CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;
    private static final String DEFAULT_SERVER = "localhost:9092";
    private static final String SETTING_PREFIX = "FLEETMEND_KAFKA_";

    /** These stand for options, and Kubernetes adds such names for a service called fleetmend-kafka. */
    private static final Pattern NOT_A_SETTING = Pattern.compile("CONFIG|PORT(_.*)?|SERVICE_(HOST|PORT).*");

    private static final Pattern SERVER = Pattern.compile("(\\w+://)?[^\\s,/]+:\\d{1,5}");

    @Option(
            names = "--bootstrap-server",
            paramLabel = "H:P",
            defaultValue = "${env:FLEETMEND_BOOTSTRAP_SERVER}",
            description = "The Kafka cluster; separate several brokers with commas. Clients default to localhost:9092.")
    private @Nullable String bootstrapServer;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            defaultValue = "${env:FLEETMEND_KAFKA_CONFIG}",
            description = "Kafka client settings, such as SASL and TLS, as a properties file. A variable like"
                    + " FLEETMEND_KAFKA_SECURITY_PROTOCOL sets one too.")
    private @Nullable Path file;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            defaultValue = "${env:FLEETMEND_SCHEMA_REGISTRY}",
            description = "Write the Confluent wire format with this registry, and read it beside the others.")
    private @Nullable String schemaRegistry;

    @Option(
            names = "--connect-timeout",
            paramLabel = "TIME",
            defaultValue = "${env:FLEETMEND_CONNECT_TIMEOUT:-5s}",
            description = "Give up if no broker answers in this time. Default: 5s.")
    private Duration connectTimeout = Duration.ZERO;

    /** Whether the user named a cluster in any of the three ways. */
    public boolean namesServer() {
        return settings().containsKey(SERVERS);
    }

    /** Refuses faulty options, without waiting for a broker. */
    public void check() {
        var unused = settings();
    }

    /** The client settings, once a broker has answered to them. */
    public Map<String, Object> connect() {
        Map<String, Object> settings = settings();
        settings.putIfAbsent(SERVERS, DEFAULT_SERVER);
        BrokerProbe.require(settings, connectTimeout);
        return settings;
    }

    /** The client settings for a broker that this process started. */
    public Map<String, Object> connect(String server) {
        Map<String, Object> settings = settings();
        settings.put(SERVERS, server);
        BrokerProbe.require(settings, connectTimeout);
        return settings;
    }

    private Map<String, Object> settings() {
        Map<String, Object> settings = settings(file, System.getenv(), bootstrapServer);
        if (schemaRegistry != null && !schemaRegistry.isEmpty()) {
            settings.put(SchemaRegistry.URL, schemaRegistry);
        }
        try {
            var unused = SchemaRegistry.of(settings);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
        return settings;
    }

    static Map<String, Object> settings(
            @Nullable Path file, Map<String, String> environment, @Nullable String bootstrapServer) {
        Map<String, Object> settings = file == null || file.toString().isEmpty() ? new HashMap<>() : read(file);
        environment.forEach((variable, value) -> {
            if (variable.startsWith(SETTING_PREFIX) && !value.isEmpty()) {
                String name = variable.substring(SETTING_PREFIX.length());
                if (!NOT_A_SETTING.matcher(name).matches()) {
                    settings.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), value);
                }
            }
        });
        if (bootstrapServer != null && !bootstrapServer.isEmpty()) {
            settings.put(SERVERS, bootstrapServer);
        }
        Object servers = settings.get(SERVERS);
        if (servers != null
                && !Stream.of(servers.toString().split(",", -1))
                        .map(String::strip)
                        .allMatch(SERVER.asMatchPredicate())) {
            throw new BadInputException(
                    "the bootstrap server '" + servers + "' is not HOST:PORT; write it like " + DEFAULT_SERVER);
        }
        return settings;
    }

    private static Map<String, Object> read(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(Files.readString(file).replaceFirst("^\\x{FEFF}", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(file
                    + ": cannot be read; --kafka-config takes a properties file in UTF-8, with backslashes doubled");
        }
        Map<String, Object> settings = new HashMap<>();
        properties.forEach((name, value) -> settings.put(name.toString(), value));
        return settings;
    }
}
