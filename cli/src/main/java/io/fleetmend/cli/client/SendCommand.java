package io.fleetmend.cli.client;

import io.fleetmend.avro.BreakStarted;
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
import io.fleetmend.schemas.codec.Codec;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Publishes events and reports their verdicts. Every file is read and checked before the first event leaves. */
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

    @Option(names = "--dry-run", description = "Say what would change, and send nothing.")
    private boolean dryRun;

    @Mixin
    private DeliveryOptions options;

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
        if (eventsFile != null) {
            events.addAll(readEvents(eventsFile, tables.files(err)));
        }
        Problem problem = problemFile == null ? null : tables.read(problemFile, err);
        String target = fleet == null && problem != null ? problem.fleet() : fleet;
        SolverSpec solver = solver();
        List<FleetEvent> flights =
                flightsFile == null ? List.of() : flights(Objects.requireNonNull(target), flightsFile, err);
        Preview preview = new Preview(dryRun ? spec.commandLine().getOut() : err, dryRun);

        try (Delivery delivery = new Delivery(kafka.connect(), options)) {
            if (problem != null) {
                events.addAll(
                        Load.replacing(Objects.requireNonNull(target), problem, solver, delivery.inquiry(), preview)
                                .events());
            }
            events.addAll(flights);
            if (dryRun) {
                preview.line("Nothing was sent. Without --dry-run it is " + events.size()
                        + (events.size() == 1 ? " event" : " events")
                        + (problem == null || noBreak ? "." : " and the start of a break."));
                return 0;
            }
            Imports imports = new Imports(Instant.now());
            Receipt receipt = delivery.send(imports.mark(events));
            receipt.print(err, eventsFile == null ? Names::of : Names::byId);
            imports.printUndo(
                    receipt.effective(),
                    spec.commandLine().getParseResult().matchedOptionValue("--bootstrap-server", null),
                    err);
            boolean flightRejected = flightsFile != null
                    && receipt.rejected().stream().anyMatch(event -> event.getMissionFlown() != null);
            if (problem != null && !noBreak) {
                startBreak(Objects.requireNonNull(target), delivery, receipt, err);
            }
            return flightRejected ? 2 : options.strict ? receipt.strictStatus() : 0;
        }
    }

    private void checkUsage() {
        options.check();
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

    /** Null if no option of the solver is given. */
    private @Nullable SolverSpec solver() {
        if (SOLVER_OPTIONS.stream().noneMatch(this::given)) {
            return null;
        }
        SolveOptions solving = limits.options();
        Duration limit = solving.limit();
        return new SolverSpec(
                solving.seed(),
                limit == null ? solving.stepBudget() : null,
                limit != null && given("--time-limit") ? limit.toMillis() : null);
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

    /** It follows the verdicts on the fleet, so that no break starts on one that arrived only in part. */
    private void startBreak(String target, Delivery delivery, Receipt fleetSent, PrintWriter err) {
        if (options.strict && fleetSent.strictStatus() != 0) {
            err.println("No break was started.");
            return;
        }
        String id =
                breakId == null ? Instant.now().truncatedTo(ChronoUnit.MILLIS).toString() : breakId;
        BreakStarted start = BreakStarted.newBuilder().setBreakId(id).build();
        Receipt receipt =
                delivery.send(List.of(Events.of(target, UUID.randomUUID().toString(), null, start)));
        receipt.printReasons(err, Names::of);
        if (!receipt.anyRejected()) {
            err.println(Terminal.safe(
                    (receipt.confirmed() ? "Started break " : "Sent the start of break ") + id + " of fleet " + target
                            + (fleetSent.anyRejected() ? ", without what was rejected" : "")
                            + "; 'fleetmend watch --from-beginning' shows its plan."));
        }
        fleetSent.addAll(receipt);
    }
}
