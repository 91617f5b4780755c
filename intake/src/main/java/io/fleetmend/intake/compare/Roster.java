package io.fleetmend.intake.compare;

import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fleet's own names for the vehicles and batteries of some facts, and lists those that it lacks. */
final class Roster {
    private final @Nullable Names systems;
    private final Names serials;
    private final boolean pooled;

    /** The system that each serial is in. */
    private final Map<String, String> fitted = new HashMap<>();

    private final Map<String, String> firstSpellings = new HashMap<>();
    private final Map<Vehicle, List<String>> strangers = new LinkedHashMap<>();
    private final Set<String> newPacks = new LinkedHashSet<>();

    /** Without a problem, names stand as they are first spelt. */
    Roster(@Nullable Problem problem) {
        List<FleetSystem> fleet = problem == null ? List.of() : problem.systems();
        List<PartType> types = problem == null ? List.of() : problem.partTypes();
        systems = problem == null
                ? null
                : new Names(fleet.stream().map(FleetSystem::id).toList());
        pooled = types.stream().anyMatch(PartType::pooled);
        fleet.forEach(system -> system.components().forEach(part -> {
            if (part.serial() != null) {
                fitted.put(part.serial(), system.id());
            }
        }));
        serials = new Names(Stream.concat(
                        fitted.keySet().stream(),
                        types.stream()
                                .flatMap(type -> type.usedSpares().stream())
                                .map(UsedSpare::serial))
                .toList());
    }

    /** The vehicle under the fleet's name; null, and listed, if the fleet has none for it. */
    @Nullable
    Vehicle find(Vehicle vehicle, String origin) {
        String name = vehicle.system();
        String system = systems == null
                ? name == null ? null : firstSpellings.computeIfAbsent(Names.key(name), key -> name)
                : Stream.of(name, vehicle.hardwareId())
                        .filter(Objects::nonNull)
                        .map(systems::find)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        if (system == null) {
            strangers
                    .computeIfAbsent(name == null ? vehicle : Vehicle.named(name), first -> new ArrayList<>())
                    .add(origin);
        }
        return system == null ? null : Vehicle.named(system);
    }

    /** The flight with its batteries spelt as the fleet spells them. */
    Flight withKnownPacks(Flight flight) {
        List<Flight.Pack> packs = new ArrayList<>();
        for (Flight.Pack pack : flight.packs()) {
            String known = serials.find(pack.serial());
            if (known == null && pooled) {
                newPacks.add(NearestName.quote(pack.serial()));
            }
            packs.add(known == null ? pack : new Flight.Pack(known, pack.slot(), pack.cycles(), pack.health()));
        }
        return new Flight(
                flight.id(),
                flight.vehicle(),
                flight.when(),
                flight.airborneSeconds(),
                flight.cycles(),
                packs,
                flight.source(),
                flight.origin(),
                flight.row());
    }

    /** The record keeps only the batteries that the fleet has. */
    Report report(Flight flight) {
        List<String> known = flight.packs().stream()
                .map(Flight.Pack::serial)
                .filter(serials.all()::contains)
                .toList();
        return new Report(
                flight,
                known,
                known.stream().allMatch(serial -> flight.vehicle().label().equals(fitted.get(serial))));
    }

    List<String> faults() {
        List<String> faults = new ArrayList<>();
        strangers.forEach((vehicle, origins) -> faults.add(origins.get(0) + ": " + unknown(vehicle)
                + (origins.size() > 1 ? " (this and " + (origins.size() - 1) + " more are not sent)" : " (not sent)")));
        return faults;
    }

    List<String> warnings() {
        return newPacks.isEmpty()
                ? List.of()
                : List.of(
                        "batteries that the fleet does not have: " + Table.some(List.copyOf(newPacks), 5)
                                + "; put each among the used spares with its age, and send the files again if its flights are rejected");
    }

    private String unknown(Vehicle vehicle) {
        String name = vehicle.system();
        if (name != null && systems != null) {
            return "the fleet has no system " + NearestName.quote(name) + "; " + NearestName.hint(name, systems.all());
        }
        return vehicle.hardwareId() == null
                ? "nothing names the drone; give --column system=HEADING or, if one drone flew all of it, --system ID"
                : "no system is known for vehicle " + NearestName.quote(vehicle.hardwareId())
                        + "; name it in the table of --vehicles";
    }
}
