package io.fleetmend.service.stream;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.delivered;
import static io.fleetmend.service.rules.Payloads.donatedMotor;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motorAge;
import static io.fleetmend.service.rules.Payloads.motorFailed;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.Payloads.usedMotor;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.mapping.Events;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Late, wild, repeated and bad events, with breaks among them. Restarts leave nothing but the store; the runs without
 * them show that the cache holds nothing else either.
 */
class RandomSequenceTest {
    private static final int STEPS = 300;
    private static final Instant WILD = Instant.parse("2099-01-01T00:00:00Z");

    @AutoClose
    private final Rig rig = new Rig(1);

    private final Partition partition = new Partition(rig, 0);
    private final PlainFleet model = new PlainFleet();
    private final List<FleetEvent> repeatable = new ArrayList<>();
    private final Map<String, List<Object>> breaks = new LinkedHashMap<>();

    @ParameterizedTest(name = "seed {0}, restarts {1}")
    @CsvSource({"1,true", "2,true", "3,true", "4,true", "5,true", "6,true", "7,false", "8,false", "9,false"})
    void theServiceMatchesAPlainModelAfterEveryStep(long seed, boolean restarts) {
        Random random = new Random(seed);
        FleetDefined definition = definition();
        definition.setAutoReplan(false);
        partition.send(definition);
        int rejected = 0;
        for (int step = 1; step <= STEPS; step++) {
            partition.setClock(minute(step));
            FleetEvent event = next(random, step);
            SpecificRecord payload = Events.payload(event);
            boolean applies = model.apply(
                    event.getId(),
                    event.getTime().equals(WILD) ? 0 : event.getTime().toEpochMilli(),
                    payload);
            if (payload instanceof BreakStarted started) {
                breaks.putIfAbsent(started.getBreakId(), model.state());
            }
            rejected += applies ? 0 : 1;

            partition.send(event);
            if (applies) {
                remember(event);
            }
            if (random.nextInt(10) == 0) {
                partition.awaitPlans(breaks.size());
            }
            if (restarts) {
                partition.restart();
            }

            assertThat(partition.sent(FleetTopology.REJECTED))
                    .as("rejections after %s", event)
                    .hasSize(rejected);
            assertThat(PlainFleet.stateOf(rig.queries.fleet(FLEET).orElseThrow().problem()))
                    .as("state after %s", event)
                    .isEqualTo(model.state());
        }
        assertThat(partition.awaitPlans(breaks.size()))
                .extracting(PublishedPlan::getBreakId)
                .isNotEmpty()
                .containsExactlyElementsOf(breaks.keySet());
        breaks.forEach((id, state) -> assertThat(
                        PlainFleet.stateOf(rig.queries.problem(FLEET, id, 1).orElseThrow()))
                .isEqualTo(state));
    }

    /** The ids of routine readings are remembered for a short while only, and not beyond their system's retirement. */
    private void remember(FleetEvent event) {
        repeatable.removeIf(earlier -> earlier.getHealthReported() != null);
        repeatable.add(event);
    }

    private FleetEvent next(Random random, int step) {
        if (!repeatable.isEmpty() && random.nextInt(8) == 0) {
            return repeatable.get(random.nextBoolean() ? repeatable.size() - 1 : random.nextInt(repeatable.size()));
        }
        String system = "d" + random.nextInt(5);
        SpecificRecord payload = switch (random.nextInt(16)) {
            case 0, 1, 2 -> model.has(system) ? motorFailed(system) : drone(system, "m" + step, 10, true);
            case 3 -> random.nextInt(3) == 0 ? new SystemRetired(system) : motorAge(system, -1);
            case 4, 5, 6 -> motorAge(system, random.nextInt(40));
            case 7, 8, 9 -> flown(system, random.nextDouble());
            case 10 -> delivered(random.nextInt(4));
            case 11 -> motors(random.nextInt(4));
            case 12 -> newMotor(system, "m" + step);
            case 13 ->
                model.anyUsedSpare().map(serial -> usedMotor(system, serial)).orElse(newMotor(system, "m" + step));
            case 14 -> donatedMotor(system, "d" + random.nextInt(5));
            default -> breakStarts("b" + step);
        };
        boolean untidy = Set.of(HealthReported.class, MissionFlown.class, StockDelivered.class, StockCounted.class)
                .contains(payload.getClass());
        Instant time = switch (untidy ? random.nextInt(8) : -1) {
            case 0 -> WILD;
            case 1, 2 -> minute(step - random.nextInt(30));
            default -> minute(step);
        };
        return Events.of(FLEET, "step" + step, time, payload);
    }
}
