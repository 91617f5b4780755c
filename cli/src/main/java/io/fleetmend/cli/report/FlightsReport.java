package io.fleetmend.cli.report;

import static io.fleetmend.cli.report.Figures.count;
import static io.fleetmend.cli.report.Figures.fixed;

import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.intake.Csv;
import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.When;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.flights.Distinct;
import io.fleetmend.intake.flights.FlightFiles.Reading;
import io.fleetmend.intake.flights.Sighting;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.Report;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The flights, findings and unknown vehicles of some files, in each format. */
public final class FlightsReport {
    private static final List<String> FIELDS = List.of(
            "system",
            "hardwareId",
            "mavlinkId",
            "takeOff",
            "time",
            "dated",
            "airborneSeconds",
            "cycles",
            "source",
            "file");
    private static final int GROUP = 12;

    private FlightsReport() {}

    public static String write(Reading reading, Format format) {
        List<Distinct> flights = Distinct.among(reading.vehicles());
        return switch (format) {
            case JSON -> json(flights, reading);
            case CSV -> csv(flights);
            case HTML ->
                HtmlPages.report(new Report("Flights", summary(flights), List.copyOf(tables(flights, reading))));
            case TEXT -> {
                StringBuilder out = new StringBuilder(summary(flights)).append('\n');
                for (Report.Table table : tables(flights, reading)) {
                    TextTable text = new TextTable(table.columns().toArray(String[]::new));
                    table.rows().forEach(row -> text.row(row.toArray()));
                    out.append('\n').append(table.heading()).append(table.note().isEmpty() ? "" : ". " + table.note());
                    out.append('\n').append(text.render());
                }
                yield out.toString();
            }
        };
    }

    /** A table of vehicles with a row for each that has an id, and its system where that is known. */
    public static String vehicles(Reading reading) {
        Records table = new Records(List.of("system", "hardwareId", "mavlinkId", "note"));
        for (Sighting seen : reading.vehicles()) {
            String hardware = seen.identity().hardwareId();
            if (hardware != null) {
                // In groups, a spreadsheet does not take an id of digits alone for a number.
                String grouped = hardware.matches("\\p{XDigit}+")
                        ? hardware.replaceAll("(.{" + GROUP + "})(?=.)", "$1 ")
                        : hardware;
                table.add(seen.system(), grouped, null, seen.summary());
            } else if (seen.identity().mavlinkId() != 0) {
                table.add(seen.system(), null, seen.identity().mavlinkId(), seen.summary());
            }
        }
        return table.csv();
    }

    private static String summary(List<Distinct> flights) {
        double seconds = flights.stream()
                .mapToDouble(each -> each.flight().airborneSeconds())
                .sum();
        int repeats = flights.stream().mapToInt(each -> each.alsoIn().size()).sum();
        return flights.isEmpty()
                ? "No real flight."
                : count(flights.size(), "flight") + ", " + length(seconds) + " in the air (" + fixed(seconds / 3600, 4)
                        + " h)."
                        + (repeats == 0
                                ? ""
                                : " Left out: " + count(repeats, "further report") + " of the same flights.");
    }

    private static List<Report.Table> tables(List<Distinct> flights, Reading reading) {
        List<List<String>> flown = flights.stream().map(FlightsReport::row).toList();
        List<List<String>> found = reading.vehicles().stream()
                .flatMap(seen -> seen.findings().stream()
                        .map(each -> List.of(
                                name(seen.system(), seen.identity()),
                                time(each.time()),
                                each.code(),
                                each.text(),
                                each.origin())))
                .toList();
        List<List<String>> unknown = reading.vehicles().stream()
                .filter(seen -> seen.system() == null)
                .map(seen -> List.of(seen.identity().label(), seen.summary()))
                .toList();
        List<Report.Table> tables = new ArrayList<>(List.of(
                new Report.Table(
                        "Flights",
                        "",
                        List.of("Drone", "When (UTC)", "Airborne", "Source", "Batteries", "File"),
                        flown),
                new Report.Table(
                        "Findings",
                        "They ask for a look, and fail no part.",
                        List.of("Drone", "When (UTC)", "Code", "What", "File"),
                        found),
                new Report.Table(
                        "Unknown vehicles",
                        "Name them with --system ID, or in the table that --list-vehicles starts.",
                        List.of("Vehicle", "Has"),
                        unknown)));
        tables.removeIf(table -> table.rows().isEmpty());
        return tables;
    }

    private static List<String> row(Distinct each) {
        Flight flight = each.flight();
        When when = flight.when();
        return List.of(
                name(flight.vehicle().system(), each.identity()),
                switch (when.precision()) {
                    case SPAN, MOMENT -> time(when.from());
                    case DAY -> "by " + time(when.time());
                    case GUESS -> "undated";
                },
                length(flight.airborneSeconds()),
                flight.source().word(),
                flight.packs().stream().map(FlightsReport::pack).collect(Collectors.joining(", ")),
                flight.origin());
    }

    private static String pack(Flight.Pack pack) {
        return pack.serial()
                + (pack.cycles() == null ? "" : " " + Figures.precise(pack.cycles()) + " cycles")
                + (pack.health() == null ? "" : " " + Figures.precise(pack.health()) + "%");
    }

    private static String json(List<Distinct> flights, Reading reading) {
        List<JsonOutput> findings = new ArrayList<>();
        List<JsonOutput> unknown = new ArrayList<>();
        for (Sighting seen : reading.vehicles()) {
            for (Finding finding : seen.findings()) {
                findings.add(vehicle(seen.system(), seen.identity())
                        .put("time", finding.time().toString())
                        .put("code", finding.code())
                        .put("text", finding.text())
                        .put("file", finding.origin()));
            }
            if (seen.system() == null) {
                unknown.add(vehicle(null, seen.identity()).put("files", seen.files()));
            }
        }
        return new JsonOutput()
                .putEach("flights", flights, FlightsReport::json)
                .put("findings", findings)
                .put("unknownVehicles", unknown)
                .pretty();
    }

    private static JsonOutput json(Distinct each) {
        JsonOutput object = new JsonOutput();
        List<?> values = values(each);
        for (int i = 0; i < FIELDS.size(); i++) {
            object.put(FIELDS.get(i), values.get(i));
        }
        return object.putEach(
                        "packs",
                        each.flight().packs(),
                        pack -> new JsonOutput()
                                .put("serial", pack.serial())
                                .put("cycles", pack.cycles())
                                .put("health", pack.health()))
                .putUnless("alsoIn", each.alsoIn(), List.of());
    }

    private static String csv(List<Distinct> flights) {
        List<List<?>> rows = new ArrayList<>();
        List<String> headings = new ArrayList<>(FIELDS);
        headings.add("packs");
        rows.add(headings);
        for (Distinct each : flights) {
            List<Object> row = new ArrayList<>(values(each));
            row.add(each.flight().packs().stream().map(Flight.Pack::serial).collect(Collectors.joining(", ")));
            rows.add(row);
        }
        return Csv.write(rows);
    }

    private static List<?> values(Distinct each) {
        Flight flight = each.flight();
        return Arrays.asList(
                flight.vehicle().system(),
                each.identity().hardwareId(),
                each.identity().mavlinkId() == 0 ? null : each.identity().mavlinkId(),
                Objects.toString(flight.when().takeOff(), null),
                flight.when().time().toString(),
                flight.when().precision() != When.Precision.GUESS,
                flight.airborneSeconds(),
                Objects.requireNonNullElse(flight.cycles(), 1.0),
                flight.source().word(),
                flight.origin());
    }

    private static JsonOutput vehicle(@Nullable String system, Identity identity) {
        return new JsonOutput()
                .put("system", system)
                .put("hardwareId", identity.hardwareId())
                .putUnless("mavlinkId", identity.mavlinkId(), 0);
    }

    private static String name(@Nullable String system, Identity identity) {
        return system == null ? "? " + identity.label() : system;
    }

    private static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", "");
    }

    private static String length(double seconds) {
        long whole = Math.round(seconds);
        return "%d:%02d:%02d".formatted(whole / 3600, whole / 60 % 60, whole % 60);
    }
}
