package io.fleetmend.intake.input;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.When;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads a table with one row for each flight of each system. */
final class FlightLog {
    private static final double LIKELY_MINUTES = 10;

    private FlightLog() {}

    /** The flights, oldest first. */
    static List<Flight> read(Table table, ZoneId zone) {
        Spellings spellings = new Spellings();
        Map<String, Integer> alike = new HashMap<>();
        List<Flight> flights = new ArrayList<>();
        for (Row row : table.rows()) {
            String system = spellings.read(row, Columns.SYSTEM);
            Moment moment = row.moment(Columns.DATE);
            Double hours = hours(table, row);
            Row.Use cycles = row.isEmpty(Columns.CYCLES) ? null : use(row, Columns.CYCLES, Unit.CYCLES);
            if (system == null || moment == null || hours == null) {
                continue;
            }
            ZoneId local = Objects.requireNonNullElse(moment.offset(), zone);
            When when = moment.time() == null
                    ? When.on(moment.date(), local)
                    : When.at(moment.date().atTime(moment.time()).atZone(local).toInstant());
            // Rows that are alike are that many flights, so each gets its number among them.
            String identity = identity(system, moment, hours);
            identity += "|" + alike.merge(identity, 1, Integer::sum);
            String id = "flight-" + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8));
            flights.add(new Flight(
                    id,
                    Vehicle.named(system),
                    when,
                    hours * 3600,
                    cycles == null ? null : cycles.amount(),
                    List.of(),
                    Flight.Source.TABLE,
                    row.place()));
        }
        table.check();
        flights.sort(Comparator.comparing(flight -> flight.when().time()));
        return flights;
    }

    /**
     * Stored by the service, so it must never change. It leaves out what a spreadsheet alters on saving (seconds, a
     * midnight added to a date) and what a user may correct before sending again (the zone, the cycles).
     */
    private static String identity(String system, Moment moment, double hours) {
        LocalTime time = Objects.requireNonNullElse(moment.time(), LocalTime.MIDNIGHT);
        return system + "|" + moment.date() + "|" + time.truncatedTo(ChronoUnit.MINUTES) + "|"
                + Math.round(hours * 3600);
    }

    /** Logs often count minutes under a heading like "Duration", and a flight that is sent cannot be taken back. */
    private static @Nullable Double hours(Table table, Row row) {
        Row.Use use = use(row, Columns.FLOWN, Unit.HOURS);
        if (use != null && !use.stated() && !table.isChosen(Columns.FLOWN)) {
            String ifMinutes = "if they are minutes, end the heading with (min)";
            if (use.amount() >= LIKELY_MINUTES) {
                row.faultOnce(
                        Columns.FLOWN,
                        "unit",
                        "the heading gives no unit; if these are hours, give "
                                + row.flagToRead(Columns.FLOWN, Columns.FLOWN) + "; " + ifMinutes);
            } else {
                table.note("the lengths of the flights are read as hours; " + ifMinutes);
            }
        }
        return use == null ? null : use.amount();
    }

    private static Row.@Nullable Use use(Row row, Column column, Unit unit) {
        Row.Use use = row.use(column, false);
        if (use != null && use.unit() != null && use.unit() != unit) {
            row.fault(column, "is not in " + column.name() + "; correct it");
        }
        return use;
    }
}
