package io.fleetmend.cli.client;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.Rejection;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists the events that had no effect, and sends them again. */
@Command(name = "rejected", description = "List the events that could not be applied, or send them again.")
@SuppressWarnings("NullAway.Init")
public final class RejectedCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(200);

    enum Listing {
        TEXT,
        JSON,
        EVENTS
    }

    @Option(names = "--fleet", paramLabel = "ID", description = "Only this fleet's.")
    private @Nullable String fleet;

    @Option(
            names = "--reason",
            paramLabel = "WORD",
            description = "Only those with this reason, such as unknown-reference.")
    private @Nullable String reason;

    @Option(names = "--since", paramLabel = "TIME", description = "Only those rejected within this time, such as 2h.")
    private @Nullable Duration since;

    @Option(
            names = "--at",
            paramLabel = "P:OFFSET",
            split = ",",
            description = "Only those at these places of the listing.")
    List<String> places = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (default), json (one a line), or events: the originals, to correct and give to send.")
    Listing format = Listing.TEXT;

    @Option(
            names = "--resend",
            description = "Send the listed events again. One that has since been applied has no effect.")
    private boolean resend;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        if (!places.stream().allMatch(place -> place.matches("\\d+:\\d+"))) {
            throw new BadInputException(
                    "--at takes a partition and an offset as the listing shows them, such as 2:417");
        }
        Map<String, Object> config = kafka.connect();
        PrintWriter err = spec.commandLine().getErr();
        try (var schemas = new PublishedSchemas(config)) {
            Codec<Rejection> codec = Codec.of(Rejection.class, schemas);
            var originals = new Originals(Codec.of(FleetEvent.class, schemas), err);
            List<Rejection> rejections = read(config, codec, err);
            if (rejections.isEmpty()) {
                err.println("No rejected events match.");
                return 0;
            }
            rejections.stream()
                    .flatMap(rejection -> switch (format) {
                        case TEXT -> Stream.of(line(rejection));
                        case JSON -> Stream.of(codec.toJson(rejection));
                        case EVENTS -> originals.asJson(rejection).stream();
                    })
                    .forEach(spec.commandLine().getOut()::println);
            if (resend) {
                err.println("Sent " + originals.resend(rejections, config) + " again.");
            }
        }
        return 0;
    }

    private List<Rejection> read(Map<String, Object> config, Codec<Rejection> codec, PrintWriter err) {
        Instant earliest = since == null ? Instant.MIN : Instant.now().minus(since);
        boolean needsValues = resend || format != Listing.TEXT;
        List<Rejection> found = new ArrayList<>();
        try (var topic = Subscription.fromBeginning(config, Topics.REJECTED)) {
            while (!topic.caughtUp()) {
                for (ConsumerRecord<String, byte[]> record : topic.poll(POLL)) {
                    Records.decode(record, codec, err)
                            .filter(rejection -> matches(rejection, earliest))
                            .ifPresent(rejection -> {
                                if (!needsValues) {
                                    rejection.setValue(null);
                                }
                                found.add(rejection);
                            });
                }
            }
        }
        found.sort(Comparator.comparing(Rejection::getRejectedAt));
        return found;
    }

    private boolean matches(Rejection rejection, Instant earliest) {
        return (fleet == null || fleet.equals(rejection.getFleet()))
                && (reason == null || reason.equals(rejection.getReason()))
                && (places.isEmpty() || places.contains(Originals.place(rejection)))
                && !rejection.getRejectedAt().isBefore(earliest);
    }

    private static String line(Rejection rejection) {
        return Terminal.safe("%s  %s  %s  %s  %s: %s"
                .formatted(
                        rejection.getRejectedAt().truncatedTo(ChronoUnit.SECONDS),
                        Originals.place(rejection),
                        Objects.requireNonNullElse(rejection.getFleet(), "(no fleet)"),
                        Objects.requireNonNullElse(rejection.getEventId(), "(no id)"),
                        rejection.getReason(),
                        rejection.getMessage()));
    }
}
