package io.fleetmend.cli.simulation;

import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.core.Planner;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.simulator.link.KafkaLink;
import io.fleetmend.simulator.link.Link;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which service a simulation or a replay talks to. Use as a picocli mixin. */
final class ServiceOptions {

    @Option(names = "--no-kafka", description = "Plan in this process, by the service's own rules, with no broker.")
    private boolean inProcess;

    @Option(
            names = "--plan-timeout",
            paramLabel = "TIME",
            description = "How long to wait for each plan over Kafka. Default: 2m.")
    private Duration patience = Duration.ofMinutes(2);

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    private @Nullable Map<String, Object> config;

    /** Connects, and returns the fleets that the service knows already. */
    Set<String> connect() {
        if (inProcess) {
            return Set.of();
        }
        config = kafka.connect();
        Topics.create(config);
        return KafkaLink.fleetsOn(config);
    }

    /** A new link to the service of {@link #connect}. */
    Link link() {
        return config == null ? new InProcessLink(Planner::plan) : new KafkaLink(config, Clock.systemUTC(), patience);
    }

    static void noteRejections(Link link, PrintWriter err) {
        List<String> rejections = link.rejections();
        if (!rejections.isEmpty()) {
            Terminal.note(
                    err,
                    "the service rejected " + rejections.size() + " of the events; the first: " + rejections.get(0));
        }
    }
}
