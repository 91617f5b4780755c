package io.fleetmend.service;

import io.fleetmend.service.checkup.Disk;
import io.fleetmend.service.job.SolverPool;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.stream.BoundedRocksDb;
import io.fleetmend.service.stream.ConsumerHealth;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.streams.KafkaStreams;

/** What an instance can say of itself, as sentences and as gauges. Nothing here waits for the broker. */
final class Health {
    private final KafkaStreams streams;
    private final ConsumerHealth consumers;
    private final Shards shards;

    Health(KafkaStreams streams, ConsumerHealth consumers, Shards shards) {
        this.streams = streams;
        this.consumers = consumers;
        this.shards = shards;
    }

    Optional<String> whyNotReady() {
        KafkaStreams.State state = streams.state();
        if (!state.isRunningOrRebalancing()) {
            return Optional.of("it is not running");
        }
        if (!consumers.inContact()) {
            return Optional.of("the broker does not answer");
        }
        if (state != KafkaStreams.State.RUNNING) {
            return Optional.of("it is joining its group, starting transactions or restoring state");
        }
        return consumers.isStuck()
                ? Optional.of("a stream thread is stuck, most likely on the broker")
                : Optional.empty();
    }

    List<String> troubles() {
        List<String> troubles = new ArrayList<>(whyNotReady().stream().toList());
        long held = heldEvents();
        if (held > 0) {
            troubles.add("events that wait for a schema, and keep their fleets from being planned: " + held);
        }
        long gaps = openGaps();
        if (gaps > 0) {
            troubles.add("fleets with a gap in their record: " + gaps);
        }
        return troubles;
    }

    private long heldEvents() {
        return shards.all().stream()
                .mapToLong(shard -> shard.troubles().heldEvents())
                .sum();
    }

    private long openGaps() {
        return shards.all().stream()
                .mapToLong(shard -> shard.troubles().openGaps())
                .sum();
    }

    void addGauges(MeterRegistry registry, SolverPool solvers, Path folder) {
        long began = System.nanoTime();
        Gauges gauges = (name, description, value) -> Gauge.builder("fleetmend." + name, value)
                .description(description)
                .register(registry);
        gauges.add(
                "lag",
                "Records of the local partitions that are still to be applied",
                () -> consumers.lag() + (double) heldEvents());
        gauges.add("events.held", "Records that wait for a schema, or behind one that does", this::heldEvents);
        gauges.add("gaps.open", "Fleets with a gap in their record that nobody has acknowledged", this::openGaps);
        gauges.add("jobs.waiting", "Fleets that wait for a solver", solvers::waiting);
        gauges.add("jobs.running", "Solves under way", solvers::running);
        gauges.add(
                "ready",
                "1 while the service is processing",
                () -> whyNotReady().isEmpty() ? 1 : 0);
        gauges.add("rocksdb.bytes", "Memory of all stores", BoundedRocksDb::usedBytes);
        gauges.add("disk.free.bytes", "Room on the disk of the data folder", () -> Disk.freeBytes(folder));
        gauges.add("uptime.seconds", "Since the counters were 0", () -> (System.nanoTime() - began) / 1e9);
    }

    private interface Gauges {
        void add(String name, String description, Supplier<Number> value);
    }
}
