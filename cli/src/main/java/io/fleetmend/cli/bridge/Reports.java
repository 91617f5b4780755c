package io.fleetmend.cli.bridge;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.Reading;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Flag;
import io.fleetmend.intake.autopilot.Sortie;
import io.fleetmend.intake.compare.FactEvents;
import io.fleetmend.mapping.Events;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Makes a bridge's events. {@code slots} are those of a drone's batteries, in the order of their numbers. */
record Reports(String fleet, List<String> slots) {
    /** The id of every event that a bridge sends starts with this. */
    static final String ID_PREFIX = Flight.Source.BRIDGE.word() + "-";

    FleetEvent flight(String system, Sortie sortie, int revision) {
        Flight flight = sortie.flight(Vehicle.named(system), Flight.Source.BRIDGE, "", slots);
        FleetEvent event = FactEvents.of(fleet, flight, revision == 0 ? null : id(flight, revision - 1));
        event.setId(id(flight, revision));
        return event;
    }

    FleetEvent finding(String system, Flag flag) {
        return FactEvents.of(fleet, flag.finding(Vehicle.named(system), Flight.Source.BRIDGE, ""));
    }

    /** None if no battery in a named slot says anything of itself. */
    List<FleetEvent> batteries(String system, List<Battery> batteries, Instant time) {
        List<Reading> readings = new ArrayList<>();
        for (int i = 0; i < Math.min(slots.size(), batteries.size()); i++) {
            Battery battery = batteries.get(i);
            if (battery.serial() != null || battery.health() != null) {
                readings.add(Reading.newBuilder()
                        .setSlot(slots.get(i))
                        .setSerial(battery.serial())
                        .setHealth(
                                battery.health() == null
                                        ? null
                                        : battery.health().doubleValue())
                        .build());
            }
        }
        return readings.isEmpty()
                ? List.of()
                : List.of(Events.of(
                        fleet, ID_PREFIX + "reading-" + UUID.randomUUID(), time, new HealthReported(system, readings)));
    }

    private static String id(Flight flight, int revision) {
        return revision == 0 ? flight.id() : flight.id() + "-" + revision;
    }
}
