package io.fleetmend.intake.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Pack;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Facts;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.compare.RecordedFlight.Standing;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.table.TableOptions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A plain stand-in for the service's record of flights. */
final class Books {
    private static final Problem FLEET = ProblemJson.read("""
            {"fleet": "f", "mission": {"hours": 1, "cycles": 1}, "breakMinutes": 60,
             "goal": {"maximize": "ready-count", "minReliability": 0.5}, "technicians": [{"id": "t"}],
             "partTypes": [{"id": "pack", "shape": 3, "scale": 400, "unit": "cycles", "replaceMinutes": 2, "pooled": true,
                            "usedSpares": [{"serial": "PK-2", "age": 5}]}],
             "systems": [{"id": "kite-1", "components": [{"slot": "b", "type": "pack", "age": 0, "serial": "PK-1"}]},
                         {"id": "kite-2", "components": [{"slot": "b", "type": "pack", "age": 0}]}]}
            """);

    final Map<String, FleetEvent> events = new LinkedHashMap<>();
    final Set<String> voided = new HashSet<>();

    /** In the text, ¶ ends a row, and D7 is a day of April 2026. */
    static List<Flight> table(String name, String text, String zone) {
        byte[] bytes =
                text.replace('¶', '\n').replaceAll("\\bD(\\d)", "2026-04-0$1").getBytes(UTF_8);
        return new InputFiles(TableOptions.NONE, note -> {}).flights(Input.of(name, bytes), ZoneId.of(zone));
    }

    Comparison send(String name, String rows) {
        return send(name, rows, Comparison.Rows.JUDGED);
    }

    Comparison send(String name, String rows, Comparison.Rows stated) {
        return send(new Facts(table(name, "Drone,Date,Minutes¶" + rows, "UTC"), List.of()), stated);
    }

    Comparison send(List<Flight> flights) {
        return send(new Facts(flights, List.of()), Comparison.Rows.JUDGED);
    }

    Comparison send(Facts facts, Comparison.Rows stated) {
        Comparison.Window window = Comparison.window(facts);
        List<RecordedFlight> seen = flights().stream()
                .filter(flight ->
                        !flight.time().isBefore(window.from()) && !flight.time().isAfter(window.until()))
                .toList();
        Comparison comparison = Comparison.of("f", facts, new FleetView(FLEET, seen), stated);
        comparison.events().forEach(event -> events.putIfAbsent(event.getId(), event));
        return comparison;
    }

    void voidImport(Comparison sent) {
        sent.events().forEach(event -> voided.add(event.getImportId()));
    }

    /** Of reports that overlap, only that of the best source counts. */
    double minutes(String system) {
        List<RecordedFlight> counted = new ArrayList<>();
        flights().stream()
                .filter(flight ->
                        flight.standing() == Standing.STANDS && flight.system().equals(system))
                .sorted(Comparator.comparing(flight -> "onboard tlog bridge table null".indexOf("" + flight.source())))
                .forEach(flight -> {
                    if (flight.takeOff() == null
                            || counted.stream()
                                    .noneMatch(other -> other.takeOff() != null
                                            && other.takeOff().isBefore(flight.time())
                                            && flight.takeOff().isBefore(other.time()))) {
                        counted.add(flight);
                    }
                });
        return Math.round(counted.stream().mapToDouble(RecordedFlight::hours).sum() * 6000) / 100.0;
    }

    private List<RecordedFlight> flights() {
        Set<String> replaced = new HashSet<>();
        List<FleetEvent> all = events.values().stream()
                .filter(event -> event.getMissionFlown() != null)
                .toList();
        all.stream()
                .filter(event -> !voided.contains(event.getId()) && !voided.contains(event.getImportId()))
                .forEach(event -> replaced.add(event.getMissionFlown().getReplaces()));
        return all.stream()
                .map(event -> {
                    MissionFlown flown = event.getMissionFlown();
                    Standing standing = voided.contains(event.getId())
                            ? Standing.VOIDED
                            : voided.contains(event.getImportId())
                                    ? Standing.IMPORT_VOIDED
                                    : replaced.contains(event.getId()) ? Standing.REPLACED : Standing.STANDS;
                    return new RecordedFlight(
                            event.getId(),
                            flown.getSystem(),
                            flown.getTakeOff(),
                            event.getTime(),
                            flown.getHours(),
                            flown.getCycles(),
                            flown.getSource(),
                            event.getImportId(),
                            flown.getReplaces(),
                            Stream.ofNullable(flown.getPacks())
                                    .flatMap(List::stream)
                                    .map(Pack::getSerial)
                                    .toList(),
                            standing);
                })
                .toList();
    }
}
