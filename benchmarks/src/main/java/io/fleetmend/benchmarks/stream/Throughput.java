package io.fleetmend.benchmarks.stream;

import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/** How fast a full topic is worked off. The contenders of a ratio take turns in one JVM, after a round to warm up. */
final class Throughput {
    private static final int FLEETS = 8;
    private static final int SYSTEMS = 1_000;

    private final int events;
    private final int rounds;
    private final List<Telemetry.Kind> kinds;
    private int runs;

    Throughput(int events, int rounds, List<Telemetry.Kind> kinds) {
        this.kinds = kinds;
        this.events = events;
        this.rounds = rounds;
    }

    Table ingestion() throws Exception {
        var table = new Table("Event", "Bare Streams, records/s", "Fleetmend, records/s", "Ratio", "Readings/s");
        List<Problem> fleets = fleets();
        for (Telemetry.Kind kind : kinds) {
            try (var rig = new Rig()) {
                var telemetry = new Telemetry(fleets);
                fleets.forEach(rig::load);
                telemetry.send(rig, kind, events);
                Samples.Pair rates = Samples.inTurns(
                        rounds, () -> rate(rig, BareStreams::start), () -> rate(rig, Throughput::service));
                rig.requireNoRejection();
                int readings = kind == Telemetry.Kind.ONE_READING ? 1 : telemetry.slots();
                table.row(
                        kind.label,
                        rates.first().describe(0),
                        rates.second().describe(0),
                        rates.ratio().describe(2),
                        kind == Telemetry.Kind.MISSION
                                ? ""
                                : Table.fixed(readings * rates.second().median(), 0));
            }
        }
        return table;
    }

    /** The service's journal against the cache of Kafka Streams, which needs no internal interface. */
    Table journal() throws Exception {
        var table = new Table("Event", "Streams' cache, records/s", "Journal, records/s", "Ratio");
        List<Problem> fleets = fleets();
        for (Telemetry.Kind kind : kinds) {
            try (var rig = new Rig()) {
                fleets.forEach(rig::load);
                new Telemetry(fleets).send(rig, kind, events);
                Samples.Pair rates = Samples.inTurns(
                        rounds, () -> rate(rig, Throughput::cachedService), () -> rate(rig, Throughput::service));
                rig.requireNoRejection();
                table.row(
                        kind.label,
                        rates.first().describe(0),
                        rates.second().describe(0),
                        rates.ratio().describe(2));
            }
        }
        return table;
    }

    private static List<Problem> fleets() {
        return IntStream.range(0, FLEETS)
                .mapToObj(i -> Fleets.of("fleet-" + i, SYSTEMS))
                .toList();
    }

    /** With as much memory as the journals of four partitions may take. */
    private static AutoCloseable cachedService(Map<String, Object> config, Path stateDir) {
        config.put("fleetmend.journal", false);
        config.put("statestore.cache.max.bytes", 32 << 20);
        return service(config, stateDir);
    }

    Table fleetSize() throws Exception {
        var table = new Table("Event", "100 drones, µs", "10,000 drones, µs", "Ratio");
        for (Telemetry.Kind kind : kinds) {
            try (var small = oneFleet(100, kind);
                    var large = oneFleet(10_000, kind)) {
                Samples.Pair costs = Samples.inTurns(
                        rounds,
                        () -> 1e6 / rate(small, Throughput::service),
                        () -> 1e6 / rate(large, Throughput::service));
                small.requireNoRejection();
                large.requireNoRejection();
                table.row(
                        kind.label,
                        costs.first().describe(1),
                        costs.second().describe(1),
                        costs.ratio().describe(2));
            }
        }
        return table;
    }

    private Rig oneFleet(int systems, Telemetry.Kind kind) throws IOException {
        var rig = new Rig();
        Problem fleet = Fleets.of("fleet", systems);
        rig.load(fleet);
        new Telemetry(List.of(fleet)).send(rig, kind, events);
        return rig;
    }

    private static AutoCloseable service(Map<String, Object> config, Path stateDir) {
        return PlannerService.start(ServiceConfig.of(config, stateDir), new SimpleMeterRegistry());
    }

    /** Records a second for a new application, over the last four fifths of the telemetry. */
    private double rate(Rig rig, BiFunction<Map<String, Object>, Path, AutoCloseable> application) throws Exception {
        long end = rig.flush();
        String group = "run-" + ++runs;
        Map<String, Object> config = rig.config();
        config.put("application.id", group);
        AutoCloseable running = application.apply(config, rig.folder(group));
        try {
            long from = rig.awaitProcessed(group, end - events * 4L / 5);
            long start = System.nanoTime();
            if (from == end) {
                throw new IllegalStateException("one commit held all the events; give more --events");
            }
            rig.awaitProcessed(group, end);
            return (end - from) * 1e9 / (System.nanoTime() - start);
        } finally {
            running.close();
            Utils.delete(rig.folder(group).toFile());
        }
    }
}
