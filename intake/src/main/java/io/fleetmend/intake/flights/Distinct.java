package io.fleetmend.intake.flights;

import io.fleetmend.intake.Flight;
import io.fleetmend.intake.autopilot.Identity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A flight as its best source tells it, for showing. What counts on the record is the service's to decide.
 *
 * @param alsoIn the origins of the other reports of this vehicle that overlap it
 */
public record Distinct(Flight flight, Identity identity, List<String> alsoIn) {
    /** Oldest first. Only vehicles with the same system or the same hardware id are known to be one. */
    public static List<Distinct> among(List<Sighting> vehicles) {
        List<Distinct> reports = new ArrayList<>();
        vehicles.forEach(seen -> seen.flights()
                .forEach(flight -> reports.add(new Distinct(flight, seen.identity(), new ArrayList<>()))));
        reports.sort(Comparator.comparing((Distinct each) -> each.flight.source())
                .thenComparing(each -> -each.flight.airborneSeconds()));
        List<Distinct> kept = new ArrayList<>();
        Map<String, TreeMap<Instant, Distinct>> byTakeOff = new HashMap<>();
        for (Distinct report : reports) {
            String vehicle = report.vehicle();
            Instant takeOff = report.flight.when().takeOff();
            if (vehicle.isEmpty() || takeOff == null) {
                kept.add(report);
                continue;
            }
            TreeMap<Instant, Distinct> flown = byTakeOff.computeIfAbsent(vehicle, none -> new TreeMap<>());
            Map.Entry<Instant, Distinct> before =
                    flown.lowerEntry(report.flight.when().time());
            if (before != null && before.getValue().flight.when().time().isAfter(takeOff)) {
                before.getValue().alsoIn.add(report.flight.origin());
            } else {
                flown.put(takeOff, report);
                kept.add(report);
            }
        }
        kept.sort(Comparator.comparing(each -> each.flight.when().time()));
        return kept;
    }

    private String vehicle() {
        String system = flight.vehicle().system();
        String hardware = identity.hardwareId();
        return system != null ? "system " + system : hardware != null ? Identity.key(hardware) : "";
    }
}
