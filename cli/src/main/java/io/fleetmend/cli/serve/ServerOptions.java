package io.fleetmend.cli.serve;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.SolveLimits;
import io.fleetmend.cli.broker.LocalPorts;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.http.HttpSettings;
import io.fleetmend.service.http.NamedTokens;
import io.fleetmend.service.http.Tls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code demo} share. */
@SuppressWarnings("NullAway.Init")
final class ServerOptions {
    private static final int HIGHEST_PORT = 65_535;
    static final int MOST_PARTITIONS = 1_000;
    private static final int MOST_THREADS = 256;
    private static final Set<String> EVERY_ADDRESS = Set.of("0.0.0.0", "::", "[::]");

    @Mixin
    KafkaOptions kafka;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "Of the embedded broker; 0 takes a free one. Default: 9092.")
    int kafkaPort = 9092;

    @Option(
            names = "--keep-mb",
            paramLabel = "N",
            description =
                    "The embedded broker drops a partition's oldest events or plans beyond this size. Default: 2048.")
    int keepMegabytes = 2_048;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Of the console and API; 0 takes a free one. Default: 8080.")
    int httpPort = 8080;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "The address to listen on. Any but loopback needs --tokens, or the variables"
                    + " FLEETMEND_READ_TOKEN and FLEETMEND_WRITE_TOKEN. Default: 127.0.0.1.")
    String httpHost = LocalPorts.LOOPBACK;

    @Option(
            names = "--tokens",
            paramLabel = "FILE",
            description = "People's tokens and roles, as 'fleetmend token' writes them.")
    private @Nullable Path tokens;

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "Serve HTTPS, with this PEM certificate and its chain.")
    private @Nullable Path tlsCertificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PEM key. Default: the same file.")
    private @Nullable Path tlsKey;

    @Option(
            names = "--advertised-host",
            paramLabel = "HOST",
            description = "Where other instances reach this one. Default: --http-host, or this machine's name.")
    private @Nullable String advertisedHost;

    @Option(
            names = "--instance-id",
            paramLabel = "ID",
            description =
                    "Unique among the instances, and the same after a restart. Default: one kept in the data folder.")
    private @Nullable String instanceId;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Of the topics that are still to be created. Default: 4.")
    int partitions = Topics.DEFAULT_PARTITIONS;

    @Option(names = "--solver-threads", paramLabel = "N", description = "How many breaks are solved at once.")
    private @Nullable Integer solverThreads;

    @Mixin
    private SolveLimits limits;

    /** Checks every option, so that a mistake is reported before anything starts. */
    HttpSettings checked() {
        requireRange("--kafka-port", kafkaPort, 0, HIGHEST_PORT);
        requireRange("--http-port", httpPort, 0, HIGHEST_PORT);
        requireRange("--keep-mb", keepMegabytes, 1, Integer.MAX_VALUE);
        requireRange("--partitions", partitions, 1, MOST_PARTITIONS);
        if (solverThreads != null) {
            requireRange("--solver-threads", solverThreads, 1, MOST_THREADS);
        }
        if (instanceId != null && !instanceId.matches("[\\w.-]{1,200}")) {
            throw new BadInputException("--instance-id takes up to 200 letters, digits, dots, hyphens and underscores");
        }
        if (tlsKey != null && tlsCertificate == null) {
            throw new BadInputException("--tls-key needs --tls-cert FILE");
        }
        limits.options();
        try {
            return new HttpSettings(
                    httpHost,
                    httpPort,
                    EnvironmentDefaults.variable("READ_TOKEN"),
                    EnvironmentDefaults.variable("WRITE_TOKEN"),
                    tokens == null ? null : NamedTokens.read(tokens),
                    tlsCertificate == null ? null : Tls.read(tlsCertificate, tlsKey == null ? tlsCertificate : tlsKey));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    /** A log is cut by whole segments, so these are a small part of it. */
    Map<String, String> brokerSettings() {
        long kept = (long) keepMegabytes << 20;
        return Map.of(
                "log.retention.bytes", String.valueOf(kept),
                "log.segment.bytes", String.valueOf(Math.min(Math.max(kept / 16, 16 << 20), 128 << 20)));
    }

    static void requireRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new BadInputException("%s must be from %d to %d, not %d".formatted(option, least, most, value));
        }
    }

    ServiceConfig serviceConfig(Map<String, Object> client, DataFolder folder, int boundPort) throws IOException {
        ServiceConfig config = ServiceConfig.of(client, folder.state(client))
                .withInstanceId(instanceId)
                .withAdvertised(advertisedHost() + ":" + boundPort)
                .withPartitions(partitions)
                .withSolveOptions(limits.options());
        return solverThreads == null ? config : config.withSolverThreads(solverThreads);
    }

    private String advertisedHost() {
        String host =
                advertisedHost != null ? advertisedHost : EVERY_ADDRESS.contains(httpHost) ? machineName() : httpHost;
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    private static String machineName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            throw new BadInputException("this machine's name does not resolve; give --advertised-host");
        }
    }
}
