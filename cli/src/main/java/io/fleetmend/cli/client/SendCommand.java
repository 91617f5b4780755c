package io.fleetmend.cli.client;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.SolveLimits;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.input.ProblemOptions;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Publishes events. Every file is read and checked before the first event leaves. */
@Command(name = "send", description = "Publish events: from JSON Lines, a problem file or a flight log.")
@SuppressWarnings("NullAway.Init")
public final class SendCommand implements Callable<Integer> {
    private static final List<String> SOLVER_OPTIONS = List.of("--time-limit", "--steps", "--seed");
    private static final List<String> PROBLEM_OPTIONS = List.of("--components", "--stock", "--break-id", "--no-break");

    @Parameters(arity = "0..1", paramLabel = "EVENTS.jsonl", description = "One event a line; - is standard input.")
    private @Nullable Path eventsFile;

    @Option(
            names = "--problem",
            paramLabel = "FILE",
            description = "Make the fleet match this file, and start a break.")
    private @Nullable Path problemFile;

    @Option(
            names = "--flights",
            paramLabel = "FILE",
            description = "A flight log with the columns system, date, hours and cycles. No row counts twice.")
    private @Nullable Path flightsFile;

    @Option(
            names = "--fleet",
            paramLabel = "ID",
            description = "The fleet of a flight log, or another id for the problem's.")
    private @Nullable String fleet;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "Of a flight log's times, such as Asia/Seoul. Default: UTC.")
    ZoneId zone = ZoneOffset.UTC;

    @Option(names = "--break-id", paramLabel = "ID", description = "Names the break. Default: the time of sending.")
    private @Nullable String breakId;

    @Option(names = "--no-break", description = "Load the problem's fleet, but start no break.")
    private boolean noBreak;

    @Mixin
    private ProblemOptions tables;

    @Mixin
    private SolveLimits limits;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    private final Codec<FleetEvent> codec = Codec.of(FleetEvent.class);

    @Override
    public Integer call() {
        checkUsage();
        PrintWriter err = spec.commandLine().getErr();
        List<FleetEvent> events = new ArrayList<>();
        String target = fleet;
        if (eventsFile != null) {
            events.addAll(readEvents(eventsFile, tables.files(err)));
        }
        if (problemFile != null) {
            Problem problem = tables.read(problemFile, err);
            target = fleet == null ? problem.fleet() : fleet;
            events.addAll(inventory(target, problem));
        }
        if (flightsFile != null) {
            events.addAll(flights(Objects.requireNonNull(target), flightsFile, err));
        }

        Map<String, Object> config = kafka.connect();
        Topics.create(config);
        try (var publisher = new Publisher<>(config, Topics.EVENTS, codec)) {
            events.forEach(event -> publisher.send(event.getFleet(), event));
            // No break may start on a fleet that arrived only in part.
            publisher.flush();
            err.println("Sent " + events.size() + (events.size() == 1 ? " event" : " events")
                    + "; 'fleetmend rejected' lists any that the service cannot apply.");
            if (problemFile != null && !noBreak) {
                startBreak(Objects.requireNonNull(target), publisher, err);
            }
        }
        return 0;
    }

    private void checkUsage() {
        if ((eventsFile == null) == (problemFile == null && flightsFile == null)) {
            throw new BadInputException("give either a file of events, or --problem or --flights");
        }
        if (eventsFile != null && fleet != null) {
            throw new BadInputException("each event names its own fleet; leave out --fleet");
        }
        if (flightsFile != null && problemFile == null && fleet == null) {
            throw new BadInputException("a flight log does not name its fleet; add --fleet ID");
        }
        if ((fleet != null && fleet.isBlank()) || (breakId != null && breakId.isBlank())) {
            throw new BadInputException("--fleet and --break-id must not be blank");
        }
        Stream.concat(PROBLEM_OPTIONS.stream(), SOLVER_OPTIONS.stream())
                .filter(option -> problemFile == null && given(option))
                .findFirst()
                .ifPresent(option -> {
                    throw new BadInputException(option + " applies to a problem; add --problem FILE");
                });
    }

    private boolean given(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private List<FleetEvent> readEvents(Path file, InputFiles files) {
        return file.toString().equals("-")
                ? EventLines.read("standard input", files.text("standard input", System.in), codec)
                : EventLines.read(file.toString(), files.text(file), codec);
    }

    private List<FleetEvent> inventory(String target, Problem problem) {
        List<SpecificRecord> payloads = Problems.inventory(problem);
        if (SOLVER_OPTIONS.stream().anyMatch(this::given)) {
            SolveOptions options = limits.options();
            Duration limit = options.limit();
            ((FleetDefined) payloads.get(0))
                    .setSolver(new SolverSpec(
                            options.seed(),
                            limit == null ? options.stepBudget() : null,
                            limit != null && given("--time-limit") ? limit.toMillis() : null));
        }
        String run = UUID.randomUUID().toString();
        return IntStream.range(0, payloads.size())
                .mapToObj(i -> Events.of(target, run + "/" + i, null, payloads.get(i)))
                .toList();
    }

    private List<FleetEvent> flights(String target, Path file, PrintWriter err) {
        return tables.files(err).flights(Input.of(file), zone).stream()
                .map(flight -> Events.of(
                        target,
                        flight.id(),
                        flight.when().time(),
                        new MissionFlown(flight.vehicle().label(), flight.hours(), flight.cycles())))
                .toList();
    }

    private void startBreak(String target, Publisher<FleetEvent> publisher, PrintWriter err) {
        String id =
                breakId == null ? Instant.now().truncatedTo(ChronoUnit.MILLIS).toString() : breakId;
        BreakStarted start = BreakStarted.newBuilder().setBreakId(id).build();
        publisher.send(target, Events.of(target, UUID.randomUUID().toString(), null, start));
        publisher.flush();
        err.println(Terminal.safe("Started break " + id + " of fleet " + target
                + "; 'fleetmend watch --from-beginning' shows its plan."));
    }
}
