package io.fleetmend.benchmarks.stream;

import io.fleetmend.benchmarks.Table;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the stream benchmarks and prints a table for each. */
@Command(name = "stream", description = "The service on a real broker. Fails if the soak loses or doubles anything.")
public final class StreamCommand implements Callable<Integer> {
    enum Measure {
        INGESTION,
        SIZE,
        RECORD,
        MEMORY,
        DELAY,
        RESTART,
        SOAK
    }

    @Parameters(
            paramLabel = "MEASURE",
            description = "ingestion, size, record, memory, delay, restart or soak. Default: all.")
    List<Measure> measures = List.of(Measure.values());

    @Option(names = "--events", description = "Events in a run of ingestion or size. Default: ${DEFAULT-VALUE}.")
    int events = 300_000;

    @Option(names = "--rounds", description = "Repeats of each timing. Default: ${DEFAULT-VALUE}.")
    int rounds = 3;

    @Option(names = "--readings", description = "Readings in the memory run. Default: ${DEFAULT-VALUE}.")
    long readings = 10_000_000;

    @Option(names = "--kills", description = "Kills in the soak. Default: ${DEFAULT-VALUE}.")
    int kills = 20;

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
            System.out.println(run(measure));
        }
        return clean ? 0 : 1;
    }

    private Table run(Measure measure) throws Exception {
        return switch (measure) {
            case INGESTION -> new Throughput(events, rounds).ingestion();
            case SIZE -> new Throughput(events, rounds).fleetSize();
            case RECORD -> {
                try (var record = new LongRecord()) {
                    yield record.measure(rounds);
                }
            }
            case MEMORY -> Memory.measure(readings);
            case DELAY -> Delays.breakToPlan(rounds + 1);
            case RESTART -> Delays.restart(rounds);
            case SOAK -> {
                Soak.Result result = new Soak(seed).run(kills);
                clean &= result.clean();
                yield result.table();
            }
        };
    }
}
