package io.fleetmend.intake.flights;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.When;
import io.fleetmend.intake.autopilot.Identity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names the vehicle of each fact, sorts the facts by vehicle, and keeps one of those that several files hold. */
final class Sightings {
    private record Who(Identity identity, @Nullable String system, boolean byDefault) {}

    private record Told(Set<String> files, Map<String, Flight> flights, Map<String, Finding> findings) {}

    private record Flown(Identity identity, Flight flight) {}

    private final VehicleTable table;
    private final @Nullable String defaultSystem;
    private final Map<Who, Told> vehicles = new LinkedHashMap<>();
    /** Rows of different tables that have no time of day and are alike. */
    private final List<String> doubles = new ArrayList<>();

    Sightings(VehicleTable table, @Nullable String defaultSystem) {
        this.table = table;
        this.defaultSystem = defaultSystem;
    }

    void add(String file, Identity identity, Flight flight) {
        Who who = who(identity, flight.vehicle(), flight.when().time());
        Flight named = flight.by(new Vehicle(who.system, identity.hardwareId()));
        Map<String, Flight> flights = told(who, file).flights;
        Flight other = flights.get(named.id());
        if (other != null && named.when().precision() == When.Precision.DAY) {
            doubles.add(other.origin() + " and " + named.origin());
        }
        // A copy of a log that was cut short has less of its last flight.
        if (other == null || named.airborneSeconds() > other.airborneSeconds()) {
            flights.put(named.id(), named);
        }
    }

    void add(String file, Identity identity, Finding finding) {
        Who who = who(identity, finding.vehicle(), finding.time());
        told(who, file).findings.putIfAbsent(finding.id(), finding.on(new Vehicle(who.system, identity.hardwareId())));
    }

    List<Sighting> finish(Consumer<String> notes) {
        if (defaultSystem != null) {
            checkDefault(notes);
        }
        if (!doubles.isEmpty()) {
            notes.accept(
                    doubles.get(0) + (doubles.size() == 1 ? "" : ", and " + (doubles.size() - 1) + " more such pairs,")
                            + " have the same drone, day and length, and count as one flight; if they are two, put both in one file");
        }
        List<Sighting> all = new ArrayList<>();
        vehicles.forEach((who, told) -> all.add(new Sighting(
                who.identity,
                who.system,
                List.copyOf(told.files),
                List.copyOf(told.flights.values()),
                List.copyOf(told.findings.values()))));
        return all;
    }

    private Who who(Identity identity, Vehicle stated, Instant time) {
        String system = stated.system() != null ? stated.system() : table.system(identity, time);
        return system == null ? new Who(identity, defaultSystem, true) : new Who(identity, system, false);
    }

    private Told told(Who who, String file) {
        Told told = vehicles.computeIfAbsent(
                who, none -> new Told(new LinkedHashSet<>(), new LinkedHashMap<>(), new LinkedHashMap<>()));
        told.files.add(file);
        return told;
    }

    /** One airframe can have had several flight controllers, but not two in the air at once. */
    private void checkDefault(Consumer<String> notes) {
        List<Who> named = vehicles.keySet().stream().filter(Who::byDefault).toList();
        if (named.isEmpty() && !vehicles.isEmpty()) {
            notes.accept("--system is not used, since every flight's drone is named already");
        }
        List<Flown> flown = named.stream()
                .flatMap(who -> Objects.requireNonNull(vehicles.get(who)).flights.values().stream()
                        .filter(flight -> flight.when().takeOff() != null)
                        .map(flight -> new Flown(who.identity, flight)))
                .sorted(Comparator.comparing(each -> each.flight.when().from()))
                .toList();
        Map<Identity, Flight> latest = new HashMap<>();
        for (Flown next : flown) {
            latest.values()
                    .removeIf(flight ->
                            !flight.when().time().isAfter(next.flight.when().from()));
            latest.forEach((other, flight) -> {
                if (differ(other, next.identity)) {
                    throw new BadFileException("two vehicles were in the air at "
                            + next.flight.when().from() + ", "
                            + other.label() + " (" + flight.origin() + ") and " + next.identity.label() + " ("
                            + next.flight.origin() + "), so --system cannot name both; give a table with --vehicles");
                }
            });
            latest.put(next.identity, next.flight);
        }
        List<Identity> all = named.stream().map(Who::identity).toList();
        if (all.stream().anyMatch(one -> all.stream().anyMatch(other -> differ(one, other)))) {
            notes.accept("--system makes " + defaultSystem + " of vehicles with different ids ("
                    + all.stream().limit(5).map(Identity::label).collect(Collectors.joining("; "))
                    + (all.size() > 5 ? "; ..." : "") + "); if they are several drones, give a table with --vehicles");
        }
    }

    private static boolean differ(Identity one, Identity other) {
        String first = one.hardwareId();
        String second = other.hardwareId();
        if (first != null && second != null) {
            return !Identity.key(first).equals(Identity.key(second));
        }
        return one.mavlinkId() != other.mavlinkId() && one.mavlinkId() != 0 && other.mavlinkId() != 0;
    }
}
