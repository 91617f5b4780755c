package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Reading;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.SplittableRandom;

/** An endless, seeded flow of events about the systems of some fleets, chosen at random. */
final class Telemetry {
    enum Kind {
        ONE_READING("One reading"),
        SYSTEM_READINGS("A system's readings"),
        MISSION("Mission flown");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    private final List<Problem> fleets;
    private final SplittableRandom random = new SplittableRandom(1);
    private long sent;

    Telemetry(List<Problem> fleets) {
        this.fleets = fleets;
    }

    int slots() {
        return fleets.get(0).systems().get(0).components().size();
    }

    void send(Rig rig, Kind kind, long events) {
        for (long i = 0; i < events; i++) {
            Problem fleet = fleets.get(random.nextInt(fleets.size()));
            FleetSystem system =
                    fleet.systems().get(random.nextInt(fleet.systems().size()));
            List<Component> parts = system.components();
            // Each reading is a little older than the last, so that every event changes the state.
            double wear = ++sent * 1e-6;
            rig.send(
                    fleet.fleet(),
                    switch (kind) {
                        case ONE_READING -> readings(system, List.of(parts.get(random.nextInt(parts.size()))), wear);
                        case SYSTEM_READINGS -> readings(system, parts, wear);
                        case MISSION -> new MissionFlown(system.id(), 1e-3, 1e-3);
                    });
        }
    }

    private static HealthReported readings(FleetSystem system, List<Component> parts, double wear) {
        return new HealthReported(
                system.id(),
                parts.stream()
                        .map(part -> new Reading(part.slot(), part.age() + wear, part.working(), null))
                        .toList());
    }
}
