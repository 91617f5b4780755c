package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** How long a crew waits: for a plan, and for a killed service. */
final class Delays {
    private static final int LIMIT_SECONDS = 3;
    private static final int EVENTS_BEFORE_A_KILL = 50_000;

    private Delays() {}

    /** From sending the break's event to a decoded, committed plan at a subscriber. The first break finds a cold JVM. */
    static Table breakToPlan(int breaks) throws Exception {
        var table = new Table("Break, 1,000 drones", "Status", "Solver's limit, s", "Break to plan, s");
        try (var rig = new Rig();
                var serve = new ServeProcess(rig, "planner", List.of(), "--time-limit", LIMIT_SECONDS + "s");
                var plans = Subscription.fromNow(rig.config(), Topics.PLANS)) {
            Codec<PublishedPlan> codec = Codec.of(PublishedPlan.class);
            rig.load(Fleets.of("fleet", 1_000));
            serve.awaitReady();
            rig.awaitProcessed(Rig.GROUP, rig.flush());
            for (int number = 1; number <= breaks; number++) {
                long start = System.nanoTime();
                rig.send(
                        "fleet",
                        BreakStarted.newBuilder().setBreakId("break-" + number).build());
                rig.flush();
                List<ConsumerRecord<String, byte[]>> arrived = List.of();
                while (arrived.isEmpty()) {
                    if (secondsSince(start) > 300) {
                        throw new IllegalStateException("no plan came for break " + number);
                    }
                    arrived = plans.poll(Duration.ofSeconds(1));
                }
                PublishedPlan plan = codec.decode(arrived.get(0).value());
                table.row(
                        String.valueOf(number),
                        plan.getFallback() ? "fallback" : plan.getStatus(),
                        String.valueOf(LIMIT_SECONDS),
                        Table.fixed(secondsSince(start), 2));
            }
        }
        return table;
    }

    /** From starting the process again to its first commit of events. Each kill falls in a burst of readings. */
    static Table restart(int kills) throws Exception {
        var table = new Table("Kill, 10,000 drones", "Events before it", "Start to first commit, s");
        try (var rig = new Rig();
                var serve = new ServeProcess(rig, "planner", List.of())) {
            Problem fleet = Fleets.of("fleet", 10_000);
            var telemetry = new Telemetry(List.of(fleet));
            rig.load(fleet);
            for (int kill = 1; kill <= kills; kill++) {
                telemetry.send(rig, Telemetry.Kind.SYSTEM_READINGS, EVENTS_BEFORE_A_KILL);
                long sent = rig.flush();
                telemetry.send(rig, Telemetry.Kind.SYSTEM_READINGS, EVENTS_BEFORE_A_KILL / 5);
                rig.awaitProcessed(Rig.GROUP, sent);
                serve.process.kill();
                telemetry.send(rig, Telemetry.Kind.SYSTEM_READINGS, 1);
                rig.flush();
                long start = System.nanoTime();
                serve.process.start();
                // The old process's last commit may land after the kill, but long before a new JVM is up.
                Thread.sleep(500);
                long before = rig.processed(Rig.GROUP);
                rig.awaitProcessed(Rig.GROUP, before + 1);
                table.row(String.valueOf(kill), Table.fixed((double) before, 0), Table.fixed(secondsSince(start), 1));
            }
            rig.requireNoRejection();
        }
        return table;
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
