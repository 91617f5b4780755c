package io.fleetmend.benchmarks.stream;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Synthetic drones of 16 slots with serials: worn, some parts failed, and too few spares for them all. */
final class Fleets {
    private static final int TYPES = 4;
    private static final int SLOTS = 16;
    private static final double FAILED = 0.04;

    private Fleets() {}

    static Problem of(String fleet, int size) {
        List<PartType> types = IntStream.range(0, TYPES)
                .mapToObj(i -> new PartType(
                        "type-" + i,
                        new Weibull(3 - 0.5 * i, 150 + 250 * i),
                        Unit.HOURS,
                        4 + 3 * i,
                        size / 10,
                        List.of(),
                        6 + 5 * i,
                        0,
                        null,
                        Labour.ANYONE,
                        null))
                .toList();
        var random = new SplittableRandom(size);
        return new Problem(
                fleet,
                new Mission(2, null),
                180,
                new Goal.ReadyCount(0.88),
                Cannibalization.DONOR_AGE,
                types,
                List.of(),
                IntStream.rangeClosed(0, size / 20)
                        .mapToObj(i -> Technician.of("tech-" + i))
                        .toList(),
                IntStream.range(0, size)
                        .mapToObj(i -> drone("drone-" + i, types, random))
                        .toList(),
                null,
                null);
    }

    private static FleetSystem drone(String id, List<PartType> types, SplittableRandom random) {
        List<Component> parts = new ArrayList<>();
        for (int slot = 0; slot < SLOTS; slot++) {
            PartType type = types.get(slot % TYPES);
            double age = random.nextDouble(0.7 * type.life().scale());
            String serial = "%012x".formatted(random.nextLong(1L << 48));
            parts.add(new Component(
                    "slot-" + slot, type.id(), age, random.nextDouble() > FAILED, serial, Component.Overrides.NONE));
        }
        return new FleetSystem(id, parts);
    }
}
