package io.fleetmend.service.upload;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Facts;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.compare.Comparison;
import io.fleetmend.intake.compare.FleetView;
import io.fleetmend.intake.flights.FlightFiles;
import io.fleetmend.intake.flights.Sighting;
import io.fleetmend.service.query.FlightView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flights and findings of an upload, given to their systems and compared with those on record. */
final class FlightUpload {
    private static final String VEHICLE = "vehicle ";

    final List<FleetEvent> events = new ArrayList<>();
    final List<Preview.Change> changes = new ArrayList<>();
    final Map<String, Preview.Vehicle> vehicles = new LinkedHashMap<>();
    final Map<String, String> toKeep = new TreeMap<>();
    private final Problem problem;
    private final Choices choices;
    private final @Nullable FleetOnRecord record;
    private final Doubts doubts;
    private final Names systems;

    FlightUpload(Problem problem, Choices choices, @Nullable FleetOnRecord record, Doubts doubts) {
        this.problem = problem;
        this.choices = choices;
        this.record = record;
        this.doubts = doubts;
        systems = new Names(problem.systems().stream().map(FleetSystem::id).toList());
    }

    void compare(List<Sighting> seen, Instant since) {
        FlightFiles.Reading all = new FlightFiles.Reading(seen);
        FlightFiles.Reading kept = all.since(since);
        int older = all.all().flights().size() - kept.all().flights().size();
        if (older > 0) {
            doubts.add(
                    Doubt.Level.NOTE,
                    null,
                    "flights left out, since they are from before " + choices.since() + ": " + older);
        }
        Facts facts = new FlightFiles.Reading(
                        kept.vehicles().stream().flatMap(this::named).toList())
                .named();
        List<FlightView> onRecord =
                record == null ? List.of() : record.flights().apply(Comparison.window(facts));
        Comparison comparison = Comparison.of(
                problem.fleet(),
                facts,
                new FleetView(
                        problem, onRecord.stream().map(FlightView::recorded).toList()),
                Objects.requireNonNullElse(choices.rows(), Comparison.Rows.JUDGED));
        Stream.concat(comparison.faults().stream(), comparison.warnings().stream())
                .forEach(text -> doubts.add(Doubt.Level.WARNING, null, text));
        // A finding is sent again with its log, and would be a repeat.
        comparison.events().stream()
                .filter(event -> event.getFindingReported() == null
                        || record == null
                        || !record.hasEvent().test(event.getId()))
                .forEach(events::add);
        changes.add(Preview.Change.of(
                "Flights",
                comparison.preview().stream()
                        .filter(line -> !line.startsWith("Import "))
                        .toList()));
        changes.add(Preview.Change.of("Time flown", timeFlown()));
        changes.add(Preview.Change.of(
                "Findings to look at",
                events.stream()
                        .map(FleetEvent::getFindingReported)
                        .filter(Objects::nonNull)
                        .map(finding -> finding.getSystem() + ": " + finding.getText())
                        .toList()));
    }

    private List<String> timeFlown() {
        Map<String, List<Double>> hours = new TreeMap<>();
        events.stream()
                .map(FleetEvent::getMissionFlown)
                .filter(Objects::nonNull)
                .forEach(flight -> hours.computeIfAbsent(flight.getSystem(), id -> new ArrayList<>())
                        .add(flight.getHours()));
        return hours.entrySet().stream()
                .map(flown -> String.format(
                        Locale.ROOT,
                        "%s: %.2f h in %d %s",
                        flown.getKey(),
                        flown.getValue().stream().mapToDouble(each -> each).sum(),
                        flown.getValue().size(),
                        flown.getValue().size() == 1 ? "report" : "reports"))
                .toList();
    }

    /** Under the system that the user chose now, or that its file names, or that the user chose before. */
    private Stream<Sighting> named(Sighting seen) {
        String hardware = seen.identity().hardwareId();
        if (Stream.of(seen.system(), hardware).filter(Objects::nonNull).anyMatch(name -> systems.find(name) != null)) {
            return Stream.of(seen.system() != null ? seen : flownBy(seen, String.valueOf(hardware)));
        }
        // A MAVLink id or a bare table says too little of the vehicle to be taken for the same one next time.
        boolean lasting = seen.system() != null || hardware != null;
        String identity = seen.system() != null
                ? "name " + Names.key(seen.system())
                : hardware != null
                        ? "board " + Identity.key(hardware)
                        : seen.identity().label() + " " + seen.files().get(0);
        String key = VEHICLE + Upload.digest(identity);
        String chosen = choices.vehicles().get(key);
        if (chosen != null && lasting) {
            toKeep.put(key, chosen);
        } else if (lasting && record != null) {
            chosen = record.choices().get(key);
        }
        String system = chosen != null && systems.all().contains(chosen) ? chosen : null;
        String label = seen.system() != null
                ? NearestName.quote(seen.system())
                : seen.identity().label();
        vehicles.merge(
                key,
                new Preview.Vehicle(key, label, seen.summary(), system),
                (one, other) -> new Preview.Vehicle(key, label, one.summary() + "; " + other.summary(), system));
        if (system == null) {
            doubts.add(
                    Doubt.Level.WARNING,
                    null,
                    "left out: " + seen.summary() + ", since the vehicle (" + label
                            + ") is not known; choose its system under Vehicles");
            return Stream.empty();
        }
        return Stream.of(flownBy(seen, system));
    }

    private static Sighting flownBy(Sighting seen, String system) {
        Vehicle vehicle = new Vehicle(system, seen.identity().hardwareId());
        return new Sighting(
                seen.identity(),
                system,
                seen.files(),
                seen.flights().stream().map(flight -> flight.by(vehicle)).toList(),
                seen.findings().stream().map(finding -> finding.on(vehicle)).toList());
    }
}
