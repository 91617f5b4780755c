package io.fleetmend.intake.flightlog;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.TableRow;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.When;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import io.fleetmend.intake.table.Length;
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Stamp;
import io.fleetmend.intake.table.Table;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an app's record of one flight, which has a row for each sample of its position. */
public final class SampleLog {
    private static final Column ELAPSED = Column.number(
                    "elapsed", "time (millisecond), osd.flyTime [s], time_s", "osd.flyTime")
            .judgedByValues();
    private static final Column LATITUDE = Column.number("latitude", "osd.latitude, lat", "");
    private static final Column DATE = Column.text(
                    "date", "datetime (utc), custom.date [local]", "custom.dateTime, custom.date")
            .judgedByValues();
    private static final Column TIME = Column.text("time", "custom.updateTime [local], custom.updateTime", "")
            .judgedByValues();
    private static final Column NAME = Column.text("system", "details.aircraftName", "recover.aircraftName, planename")
            .judgedByValues();
    private static final Column AIRFRAME = Column.text(
                    "airframe",
                    "details.aircraftSerial, details.aircraftSn",
                    "recover.aircraftSerial, recover.aircraftSn")
            .judgedByValues();
    private static final Column BATTERY = Column.text(
                    "battery",
                    "details.batterySerial, details.batterySn",
                    "recover.batterySerial, recover.batterySn, serial.battery")
            .judgedByValues();
    private static final Column METADATA = Column.text("metadata", "", "");

    public static final Layout LAYOUT = new Layout(
            "samples",
            List.of(List.of(ELAPSED), List.of(LATITUDE), List.of(DATE, TIME, METADATA)),
            List.of(NAME, AIRFRAME, BATTERY));

    /** Rows that are further apart than this, on average, are not samples of one flight. */
    private static final double MOST_SECONDS_APART = 30;

    private final Table table;

    private SampleLog(Table table) {
        this.table = table;
    }

    /** Whether a table with this layout's columns holds samples, and is not a list of flights with a position. */
    public static boolean holdsSamples(Table table) {
        if (table.uses(METADATA) || table.says(ELAPSED, "osd|millisecond")) {
            return true;
        }
        double[] times = table.rows().stream()
                .flatMap(row -> Stream.ofNullable(row.peekNumber(ELAPSED)))
                .mapToDouble(time -> time)
                .toArray();
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1] || times[i] - times[i - 1] > MOST_SECONDS_APART) {
                return false;
            }
        }
        return times.length > 2;
    }

    /** The flight, or none if no time passes in the record. */
    public static List<Flight> read(Table table, ZoneId zone) {
        return new SampleLog(table).flights(zone);
    }

    private List<Flight> flights(ZoneId zone) {
        JsonNode about = metadata();
        double seconds = about.path("duration_secs").isNumber()
                ? about.path("duration_secs").asDouble()
                : seconds();
        Instant start =
                about.has("start_time") ? instant(about.path("start_time").asText()) : start(zone);
        table.check();
        if (!(seconds > 0 && seconds <= 86_400)) {
            table.note("the samples span " + Schedule.spelt(seconds / 3600) + ", so they are not read as a flight");
            return List.of();
        }
        Vehicle vehicle = new Vehicle(named(NAME, about, "aircraft_name"), named(AIRFRAME, about, "drone_serial"));
        Double charges = about.path("cycle_count").asDouble() > 0
                ? about.path("cycle_count").asDouble()
                : null;
        LocalDateTime utc = LocalDateTime.ofInstant(start, ZoneOffset.UTC);
        TableRow row = new TableRow(
                table.name(), TableRow.identity(utc.toLocalDate(), utc.toLocalTime(), seconds / 3600) + "|1");
        return List.of(new Flight(
                TableRow.id(vehicle.label(), row.key()),
                vehicle,
                When.between(start, start.plusMillis(Math.round(seconds * 1000))),
                seconds,
                null,
                Stream.ofNullable(named(BATTERY, about, "battery_serial"))
                        .map(serial -> new Flight.Pack(serial, null, charges, null))
                        .toList(),
                Flight.Source.TABLE,
                table.name(),
                row));
    }

    /** The clock may start above 0, and start again within the record. */
    private double seconds() {
        Measure measure = table.measure(ELAPSED).isTime() ? table.measure(ELAPSED) : Measure.SECONDS;
        double sum = 0;
        double before = Double.POSITIVE_INFINITY;
        for (Row row : table.rows()) {
            Length elapsed = row.isVoid(ELAPSED) ? null : row.length(ELAPSED);
            if (elapsed != null) {
                sum += Math.max(0, elapsed.hours(measure) - before);
                before = elapsed.hours(measure);
            }
        }
        return Math.rint(sum * 3_600_000) / 1000;
    }

    /** Samples from before the receiver had the time are dated 1970. */
    private Instant start(ZoneId zone) {
        Column dates = table.uses(DATE) ? DATE : TIME;
        Row row = table.rows().stream()
                .filter(sample -> sample.holdsDate(dates) && !sample.peek(dates).contains("1970"))
                .findFirst()
                .orElseThrow(() -> table.refusal("no sample has a date; enter this flight in a flight log instead"));
        Moment moment = row.moment(dates);
        table.check();
        List<Stamp> stamps = row.peekTimes(TIME);
        LocalTime time = stamps.isEmpty()
                ? Objects.requireNonNull(moment).time()
                : stamps.get(0).time();
        if (moment == null || time == null) {
            throw table.refusal("no sample has a time of day; enter this flight in a flight log instead");
        }
        ZoneId local = moment.offset() != null ? moment.offset() : table.says(dates, "utc") ? ZoneOffset.UTC : zone;
        return moment.date().atTime(time).atZone(local).toInstant();
    }

    private Instant instant(String text) {
        String iso = text.replaceFirst(" ", "T")
                .replaceFirst(" ?UTC$", "Z")
                .replaceFirst("(?<=:\\d\\d(?:\\.\\d{1,9})?[+-]\\d\\d)$", ":00");
        try {
            return iso.matches(".*(?:Z|[+-]\\d\\d:\\d\\d)")
                    ? OffsetDateTime.parse(iso).toInstant()
                    : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw table.refusal(
                    "the start_time under " + table.place(METADATA) + " is not a time; export the flight again");
        }
    }

    private JsonNode metadata() {
        Row first = table.rows().get(0);
        try {
            return new ObjectMapper().readTree(first.text(METADATA));
        } catch (JsonProcessingException e) {
            throw table.refusal(table.place(METADATA) + " is not JSON; export the flight again");
        }
    }

    private @Nullable String named(Column column, JsonNode about, String field) {
        String given =
                about.path(field).isTextual() ? about.path(field).asText().strip() : "";
        return !given.isEmpty()
                ? given
                : table.rows().stream()
                        .filter(row -> !row.isVoid(column))
                        .findFirst()
                        .map(row -> row.name(column))
                        .orElse(null);
    }
}
