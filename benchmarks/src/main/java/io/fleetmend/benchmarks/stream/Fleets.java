package io.fleetmend.benchmarks.stream;

import io.fleetmend.benchmarks.solver.Quadcopters;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Problems;
import java.util.List;
import java.util.SplittableRandom;

/** The solver benchmarks' drones, short of spares, under a fleet id and with a serial on every part. */
final class Fleets {
    private Fleets() {}

    static Problem of(String fleet, int size) {
        Problem drones = Quadcopters.named("spares-short-" + size, 1);
        var random = new SplittableRandom(size);
        List<FleetSystem> systems = drones.systems().stream()
                .map(drone -> new FleetSystem(
                        drone.id(),
                        drone.components().stream()
                                .map(part -> withSerial(part, random))
                                .toList()))
                .toList();
        return Problems.toCore(fleet, Problems.definition(drones))
                .withPartTypes(drones.partTypes())
                .withSystems(systems);
    }

    private static Component withSerial(Component part, SplittableRandom random) {
        String serial = "%012x".formatted(random.nextLong(1L << 48));
        return new Component(part.slot(), part.type(), part.age(), part.working(), serial, part.overrides());
    }
}
