package io.fleetmend.benchmarks.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.Planner;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.LogbookSheets;
import io.fleetmend.service.shard.Shards;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** What a long past costs: a fleet with a thousand flights behind each drone against a new one, in one service. */
final class LongRecord implements AutoCloseable {
    private static final int SYSTEMS = 1_000;
    private static final int FLIGHTS_A_SYSTEM = 1_000;
    private static final int FLIGHTS_A_REPAIR = 100;
    private static final int FLIGHTS_A_BATCH = 40_000;
    private static final int OTHERS_A_BATCH = 4_000;
    private static final int BREAKS_A_BATCH = 10;

    /** On different partitions, so each has a store of its own. */
    private final Problem fresh = Fleets.of("fleet-0", SYSTEMS);

    private final Problem old = Fleets.of("fleet-1", SYSTEMS);

    private final Rig rig = new Rig();
    private final Codec<FleetEvent> codec = Codec.of(FleetEvent.class);
    private final KafkaProducer<String, byte[]> producer;
    private final PlannerService service;
    private final Random random = new Random(1);
    private final Instant start = Instant.now().minus(Duration.ofDays(400));
    private Instant now = start;

    LongRecord() throws IOException {
        var shards = new Shards(Topics.DEFAULT_PARTITIONS);
        if (shards.home(fresh.fleet().getBytes(UTF_8))
                == shards.home(old.fleet().getBytes(UTF_8))) {
            throw new IllegalStateException("the two fleets share a partition");
        }
        Map<String, Object> config = rig.config();
        config.putAll(Map.of("transactional.id", "benchmark", "batch.size", 256 << 10));
        producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        producer.initTransactions();
        // Without a search, a break's time is all the service's own.
        service = PlannerService.start(
                ServiceConfig.of(rig.config(), rig.folder("state"))
                        .withSolver((problem, options) -> Planner.fallback(problem, "no search")),
                new SimpleMeterRegistry());
    }

    Table measure(int rounds) throws Exception {
        for (Problem fleet : List.of(fresh, old)) {
            run(fleet, Problems.inventory(fleet).stream().map(payload -> event(fleet, tick(), payload)));
        }
        for (int flown = 0; flown < FLIGHTS_A_SYSTEM; flown += FLIGHTS_A_REPAIR) {
            run(
                    old,
                    Stream.concat(
                            many(old, SYSTEMS * FLIGHTS_A_REPAIR, this::flight), many(old, SYSTEMS, this::repair)));
        }

        var table = new Table("What", "Compared with", "First, µs", "Second, µs", "Ratio");
        compare(
                table,
                rounds,
                "A flight",
                fleet -> run(fleet, many(fleet, FLIGHTS_A_BATCH, this::flight)) / FLIGHTS_A_BATCH);
        // Before the readings, which would shield the parts from a late flight.
        Samples.Pair late = Samples.inTurns(
                rounds,
                () -> run(old, many(old, FLIGHTS_A_BATCH, this::flight)) / FLIGHTS_A_BATCH,
                () -> run(old, many(old, OTHERS_A_BATCH, this::flight).map(this::backdated)) / OTHERS_A_BATCH);
        table.row(
                "A flight that is 1,000 flights late",
                "One in order",
                late.first().describe(1),
                late.second().describe(1),
                late.ratio().describe(2));
        compare(
                table,
                rounds,
                "A system's readings",
                fleet -> run(fleet, many(fleet, 2 * FLIGHTS_A_BATCH, LongRecord::readings)) / (2 * FLIGHTS_A_BATCH));
        compare(
                table,
                rounds,
                "A change of part",
                fleet -> run(fleet, many(fleet, OTHERS_A_BATCH, this::repair)) / OTHERS_A_BATCH);
        compare(table, rounds, "A break", fleet -> breaks(fleet) / BREAKS_A_BATCH);
        Samples logbook = new Samples();
        for (FleetSystem system : old.systems().subList(0, rounds)) {
            long began = System.nanoTime();
            HtmlPages.report(LogbookSheets.report(
                    service.queries().systemLogbook(old.fleet(), system.id()).orElseThrow()));
            logbook.add(microsSince(began));
        }
        table.row("A drone's logbook, as a page", "", "", logbook.describe(0), "");
        rig.requireNoRejection();
        return table;
    }

    private interface Cost {
        double of(Problem fleet) throws Exception;
    }

    private void compare(Table table, int rounds, String what, Cost cost) throws Exception {
        Samples.Pair costs = Samples.inTurns(rounds, () -> cost.of(fresh), () -> cost.of(old));
        table.row(
                what + ", a million flights on",
                "The new fleet",
                costs.first().describe(1),
                costs.second().describe(1),
                costs.ratio().describe(2));
    }

    private Instant tick() {
        now = now.plusSeconds(1);
        return now;
    }

    private FleetEvent event(Problem fleet, Instant time, SpecificRecord payload) {
        return Events.of(fleet.fleet(), new UUID(random.nextLong(), random.nextLong()).toString(), time, payload);
    }

    /** The systems take turns. */
    private Stream<FleetEvent> many(Problem fleet, int count, Function<FleetSystem, SpecificRecord> payload) {
        return IntStream.range(0, count)
                .mapToObj(
                        i -> event(fleet, tick(), payload.apply(fleet.systems().get(i % SYSTEMS))));
    }

    /** To before each drone's first flight, and so before every change of its parts. */
    private FleetEvent backdated(FleetEvent flight) {
        flight.setTime(start.plusSeconds(2 * (SYSTEMS + 20L)));
        return flight;
    }

    private SpecificRecord flight(FleetSystem system) {
        return new MissionFlown(system.id(), 1e-3, 1e-3);
    }

    private SpecificRecord repair(FleetSystem system) {
        String slot = system.components()
                .get(random.nextInt(system.components().size()))
                .slot();
        return new TaskCompleted(
                null,
                null,
                new PartChange(system.id(), slot, null, null, null),
                Long.toHexString(random.nextLong()),
                true);
    }

    private static SpecificRecord readings(FleetSystem system) {
        return new HealthReported(
                system.id(),
                system.components().stream()
                        .map(part -> new Reading(part.slot(), part.age(), null, null))
                        .toList());
    }

    /** Microseconds to apply the events. They are sent in a transaction, so the service sees none until all are there. */
    @SuppressWarnings("FutureReturnValueIgnored") // A send that fails makes the commit fail.
    private double run(Problem fleet, Stream<FleetEvent> events) throws Exception {
        producer.beginTransaction();
        events.forEachOrdered(event -> producer.send(
                new ProducerRecord<>(Topics.EVENTS, fleet.fleet(), codec.encode(event)), (sent, failure) -> {}));
        producer.flush();
        long end = rig.flush();
        long began = System.nanoTime();
        producer.commitTransaction();
        // The other fleet's last offset is a transaction's marker, which may not count as processed.
        rig.awaitProcessed(Rig.GROUP, end - 1);
        return microsSince(began);
    }

    /** Microseconds until some breaks have their plans. */
    private double breaks(Problem fleet) throws Exception {
        int plans = service.queries().plans(fleet.fleet(), Integer.MAX_VALUE).size() + BREAKS_A_BATCH;
        long began = System.nanoTime();
        run(
                fleet,
                many(
                        fleet,
                        BREAKS_A_BATCH,
                        system -> BreakStarted.newBuilder()
                                .setBreakId("b" + random.nextLong())
                                .build()));
        while (service.queries().plans(fleet.fleet(), Integer.MAX_VALUE).size() < plans) {
            Thread.sleep(10);
        }
        return microsSince(began);
    }

    private static double microsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e3;
    }

    @Override
    public void close() throws IOException {
        service.close();
        producer.close();
        rig.close();
    }
}
