package io.fleetmend.benchmarks.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.benchmarks.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the stream benchmarks and prints a table for each. */
@Command(name = "stream", description = "The service on a real broker. Fails if the soak loses or doubles anything.")
public final class StreamCommand implements Callable<Integer> {
    enum Measure {
        INGESTION,
        JOURNAL,
        SIZE,
        RECORD,
        MEMORY,
        DELAY,
        RESTART,
        SOAK,
        UPGRADE
    }

    @Parameters(
            paramLabel = "MEASURE",
            description = "ingestion, journal, size, record, memory, delay, restart, soak or upgrade. Default: all.")
    List<Measure> measures = List.of(Measure.values());

    @Option(names = "--events", description = "Events in a run of ingestion or size. Default: ${DEFAULT-VALUE}.")
    int events = 300_000;

    @Option(names = "--rounds", description = "Repeats of each timing. Default: ${DEFAULT-VALUE}.")
    int rounds = 3;

    @Option(names = "--readings", description = "Readings in the memory run. Default: ${DEFAULT-VALUE}.")
    long readings = 10_000_000;

    @Option(
            names = {"--faults", "--kills"},
            description = "Faults in the soak. Default: ${DEFAULT-VALUE}.")
    int faults = 150;

    @Option(
            names = "--rest-while",
            paramLabel = "FILE",
            description = "The soak rests between faults while this exists.")
    @Nullable
    Path restWhile;

    @Option(
            names = "--from",
            paramLabel = "COMMAND",
            description = "The fleetmend of an earlier release. The upgrade needs it.")
    @Nullable
    Path from;

    @Option(
            names = "--kind",
            description =
                    "one_reading, system_readings or mission: the events of ingestion, journal and size. Default: all.")
    List<Telemetry.Kind> kinds = List.of(Telemetry.Kind.values());

    @Option(names = "--seed", description = "Seed of the soak. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    private boolean clean = true;

    @Override
    public Integer call() throws Exception {
        // The broker logs as errors what it sees of a killed client, and a late heartbeat under load.
        for (String logger : List.of("kafka", "org.apache.kafka.controller")) {
            System.setProperty("org.slf4j.simpleLogger.log." + logger, "off");
        }
        for (Measure measure : measures) {
            System.out.println("## " + measure.name().toLowerCase(Locale.ROOT) + "\n");
            System.out.println(
                    measure == Measure.UPGRADE && from == null ? "Not run: it needs --from.\n" : run(measure));
        }
        return clean ? 0 : 1;
    }

    private Table run(Measure measure) throws Exception {
        return switch (measure) {
            case INGESTION -> new Throughput(events, rounds, kinds).ingestion();
            case JOURNAL -> new Throughput(events, rounds, kinds).journal();
            case SIZE -> new Throughput(events, rounds, kinds).fleetSize();
            case RECORD -> {
                try (var record = new LongRecord()) {
                    yield record.measure(rounds);
                }
            }
            case MEMORY -> Memory.measure(readings);
            case DELAY -> Delays.breakToPlan(rounds + 1);
            case RESTART -> Delays.restart(rounds);
            case SOAK -> table(new Soak(seed, restWhile).run(faults));
            case UPGRADE -> table(Upgrade.run(requireNonNull(from), seed));
        };
    }

    private Table table(Traffic.Audit audit) {
        clean &= audit.clean();
        var table = new Table("What", "Figure");
        audit.figures().forEach((heading, figure) -> table.row(heading, figure));
        return table;
    }
}
