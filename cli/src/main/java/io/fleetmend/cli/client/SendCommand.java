package io.fleetmend.cli.client;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.SolveLimits;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.input.FlightFlags;
import io.fleetmend.cli.input.ProblemOptions;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.compare.Comparison;
import io.fleetmend.intake.flights.FlightFiles;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.codec.Codec;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Publishes events and reports their verdicts. Every file is read and checked before the first event leaves. */
@Command(name = "send", description = "Publish events: from JSON Lines, a problem file, or flight tables and logs.")
@SuppressWarnings("NullAway.Init")
public final class SendCommand implements Callable<Integer> {
    private static final List<String> SOLVER_OPTIONS = List.of("--time-limit", "--steps", "--seed");
    private static final List<String> PROBLEM_OPTIONS =
            List.of("--components", "--stock", "--break-id", "--no-break", "--merge");
    private static final List<String> FLIGHT_OPTIONS = List.of("--system", "--vehicles", "--since", "--rows");

    @Parameters(arity = "0..1", paramLabel = "EVENTS.jsonl", description = "One event a line; - is standard input.")
    private @Nullable Path eventsFile;

    @Option(
            names = "--problem",
            paramLabel = "FILE",
            description = "Make the fleet match this file, and start a break.")
    private @Nullable Path problemFile;

    @Option(names = "--merge", description = "Add and update from the problem, and keep what is newer on record.")
    private boolean merge;

    @Option(
            names = "--flights",
            paramLabel = "FILE|FOLDER",
            arity = "1..*",
            description = "Flight tables and autopilot logs. No flight counts twice.")
    private List<Path> flightFiles = new ArrayList<>();

    @Option(
            names = "--rows",
            paramLabel = "new|corrected",
            description = "Say that flights which resemble some on record are other flights, or corrections of them.")
    Comparison.Rows rows = Comparison.Rows.JUDGED;

    @Option(
            names = "--fleet",
            paramLabel = "ID",
            description = "The fleet of the flights, or another id for the problem's.")
    private @Nullable String fleet;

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
    private FlightFlags flightFlags;

    @Mixin
    private SolveLimits limits;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    private final Codec<FleetEvent> codec = Codec.of(FleetEvent.class);
    private final Imports imports = new Imports(Instant.now());

    @Override
    public Integer call() {
        checkUsage();
        PrintWriter err = spec.commandLine().getErr();
        Preview preview = new Preview(dryRun ? spec.commandLine().getOut() : err, dryRun);
        return eventsFile == null
                ? sendFiles(preview, err)
                : sendEvents(readEvents(eventsFile, tables.files(err)), preview, err);
    }

    private int sendEvents(List<FleetEvent> events, Preview preview, PrintWriter err) {
        if (dryRun) {
            preview.unsent(events.size(), false);
            return 0;
        }
        try (Delivery delivery = new Delivery(kafka.connect(), options)) {
            Receipt receipt = delivery.send(imports.mark(events));
            report(receipt, Names::byId, err);
            return options.strict ? receipt.strictStatus() : 0;
        }
    }

    private int sendFiles(Preview preview, PrintWriter err) {
        Problem problem = problemFile == null ? null : tables.read(problemFile, err);
        String target = fleet == null ? Objects.requireNonNull(problem).fleet() : fleet;
        SolverSpec solver = solver();
        FlightFiles.Reading reading =
                flightFiles.isEmpty() ? null : flightFlags.read(flightFiles, tables.files(err), err);
        boolean withBreak = problem != null && !noBreak;

        try (Delivery delivery = new Delivery(kafka.connect(), options)) {
            Load load = problem == null ? null : Load.of(target, problem, solver, merge, delivery.inquiry(), preview);
            FlightImport flights = reading == null
                    ? FlightImport.NONE
                    : FlightImport.of(
                            target,
                            reading,
                            rows,
                            load == null ? null : load.result(),
                            delivery.inquiry(),
                            preview,
                            err);
            List<FleetEvent> loading = load == null ? List.of() : load.events();
            List<FleetEvent> closing = load == null ? List.of() : load.closing();
            if (dryRun) {
                preview.unsent(
                        loading.size() + closing.size() + flights.events().size(), withBreak);
                return flights.complete() ? 0 : 2;
            }
            Receipt receipt = delivery.send(imports.mark(loading));
            if (receipt.strictStatus() == 0) {
                receipt.addAll(delivery.send(imports.mark(closing)));
            }
            Receipt flown = delivery.send(imports.adopt(flights.events()));
            receipt.addAll(flown);
            report(receipt, Names::of, err);
            boolean flightsLost = !flights.complete() || flown.anyRejected();
            if (withBreak && options.strict && (flightsLost || receipt.strictStatus() != 0)) {
                err.println("No break was started.");
            } else if (withBreak) {
                receipt.addAll(startBreak(target, delivery, flightsLost || receipt.anyRejected(), err));
            }
            return flightsLost ? 2 : options.strict ? receipt.strictStatus() : 0;
        }
    }

    private void report(Receipt receipt, Function<FleetEvent, String> names, PrintWriter err) {
        receipt.print(err, names);
        String server = spec.commandLine().getParseResult().matchedOptionValue("--bootstrap-server", null);
        imports.printUndo(receipt.effective(), server, err);
    }

    private void checkUsage() {
        options.check();
        if ((eventsFile == null) == (problemFile == null && flightFiles.isEmpty())) {
            throw new BadInputException("give either a file of events, or --problem or --flights");
        }
        if (eventsFile != null && fleet != null) {
            throw new BadInputException("each event names its own fleet; leave out --fleet");
        }
        if (!flightFiles.isEmpty() && problemFile == null && fleet == null) {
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
        FLIGHT_OPTIONS.stream()
                .filter(option -> flightFiles.isEmpty() && given(option))
                .findFirst()
                .ifPresent(option -> {
                    throw new BadInputException(option + " applies to flights; add --flights FILE");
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

    /** It follows the verdicts on the fleet, so that it cannot overtake an event that the broker refused. */
    private Receipt startBreak(String target, Delivery delivery, boolean inPart, PrintWriter err) {
        String id =
                breakId == null ? Instant.now().truncatedTo(ChronoUnit.MILLIS).toString() : breakId;
        BreakStarted start = BreakStarted.newBuilder().setBreakId(id).build();
        Receipt receipt =
                delivery.send(List.of(Events.of(target, UUID.randomUUID().toString(), null, start)));
        receipt.printReasons(err, Names::of);
        if (!receipt.anyRejected()) {
            err.println(Terminal.safe(
                    (receipt.confirmed() ? "Started break " : "Sent the start of break ") + id + " of fleet " + target
                            + (inPart ? ", without what was rejected or left out" : "")
                            + "; 'fleetmend watch --from-beginning' shows its plan."));
        }
        return receipt;
    }
}
