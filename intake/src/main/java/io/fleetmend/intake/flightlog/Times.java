package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.When;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Stamp;
import io.fleetmend.intake.table.Table;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that say when a flight was flown, and reads them. */
final class Times {
    /** A landing before its take-off is on the next day, unless the flight is then longer than this. */
    private static final Duration LONGEST_OVERNIGHT = Duration.ofHours(6);

    private static final String IN_UTC = "utc|gmt|zulu|z";

    private final Table table;
    private final ZoneId zone;
    private final Pair general;
    private final Pair takeOff;
    private final Pair landing;
    private final @Nullable Column zones;
    private final List<Column> lengths;
    private final boolean allInUtc;
    private final boolean datesOnly;

    /** The columns of one time: one with dates, which may hold the times too, and one with times of day. */
    private record Pair(@Nullable Column dates, @Nullable Column clocks) {
        boolean exists() {
            return dates != null || clocks != null;
        }

        Stream<Column> columns() {
            return Stream.of(dates, clocks).filter(Objects::nonNull);
        }
    }

    /** What the cells of a pair say. */
    private record Written(
            @Nullable LocalDate date,
            @Nullable LocalTime time,
            @Nullable LocalTime until,
            @Nullable ZoneId zone,
            boolean together) {}

    Times(Table table, ZoneId zone) {
        this.table = table;
        this.zone = zone;
        List<Column> flown = table.candidates(FlightColumns.FLOWN);
        List<Column> times = table.candidates(FlightColumns.TIME);
        List<Column> takeOffs = bestFirst(FlightColumns.TAKE_OFF);
        List<Column> dates = new ArrayList<>(table.candidates(FlightColumns.DATE));
        // One app heads its take-off and landing "Flight time".
        Stream.concat(times.stream(), flown.stream())
                .filter(this::holdsWrittenDates)
                .forEach(dates::add);
        table.others(FlightColumns.DATE).stream()
                .filter(column -> table.says(column, "flight time") && holdsWrittenDates(column))
                .forEach(dates::add);
        lengths = new ArrayList<>(flown);
        lengths.removeIf(column -> holdsWrittenDates(column) || holdsRanges(column));
        takeOff = pair(takeOffs);
        landing = pair(bestFirst(FlightColumns.LANDING));
        Column date = first(dates, column -> table.mostly(column, row -> row.holdsDate(column)));
        if (date == null && takeOff.dates() == null && landing.dates() == null) {
            date = dates.stream()
                    .findFirst()
                    .orElseThrow(
                            () -> table.refusal(
                                    "the flights table needs a column \"date\"; add it, or name its heading with --column date=HEADING"));
        }
        general = new Pair(date, clockOf(times, flown));
        zones = first(
                table.candidates(FlightColumns.ZONE),
                column -> table.mostly(column, row -> zoneIn(row, column) != null));
        // Beside a local take-off time, the plain one is in UTC.
        allInUtc = takeOff.dates() != null
                && !table.says(takeOff.dates(), "local")
                && takeOffs.stream().anyMatch(column -> table.says(column, "local") && holdsWrittenDates(column));
        // A spreadsheet adds midnight to a date.
        Column dated = date;
        datesOnly = dated != null
                && table.rows().stream()
                        .allMatch(row -> row.peek(dated)
                                .matches("[^:]*|.*(?:[ t]0?0:00(?::00(?:\\.0+)?)?z?| 12:00(?::00)? ?am)"));
    }

    /** The columns that may hold the flights' lengths, the surest first. */
    List<Column> lengths() {
        return lengths;
    }

    /** Null after a fault. */
    @Nullable
    Timing read(Row row) {
        boolean needed = takeOff.dates() == null && landing.dates() == null;
        Written plain = written(row, general, needed);
        Written start = written(row, takeOff, general.dates() == null);
        Written end = written(row, landing, general.dates() == null && takeOff.dates() == null);
        if (plain == null || start == null || end == null) {
            return null;
        }
        LocalDate date = firstOf(start.date, plain.date, end.date);
        if (date == null) {
            row.fault(general.columns().findFirst().orElse(FlightColumns.DATE), "the flight has no date; fill it in");
            return null;
        }
        ZoneId local = Objects.requireNonNullElse(firstOf(start.zone, plain.zone, end.zone), zoneOf(row));
        LocalTime plainTime = datesOnly && plain.together ? null : plain.time;
        LocalTime until = firstOf(end.time, start.until, plain.until);
        Instant down = until == null ? null : at(end.date, date, until, end.zone, local);
        Instant up = start.time == null ? null : at(date, date, start.time, start.zone, local);
        Instant moment = plainTime == null ? null : at(plain.date, date, plainTime, plain.zone, local);
        // Beside a landing, another time of the row is its take-off.
        if (up == null && moment != null && down != null && !moment.equals(down)) {
            up = moment;
        }
        if (up != null && down != null && down.isBefore(up)) {
            down = afterMidnight(row, up, down, end.date != null, local);
            if (down == null) {
                return null;
            }
        }
        When day = When.on(date, local);
        Instant alone = up == null && down == null ? moment : null;
        if (plainTime != null && plain.together && plain.date != null) {
            return new Timing(day, up, down, alone, plain.date, plainTime);
        }
        if (plain.date == null && end.together && end.date != null) {
            return new Timing(day, up, down, alone, end.date, end.time);
        }
        LocalTime time = firstOf(start.time, plainTime, until);
        return new Timing(day, up, down, alone, date, time);
    }

    private @Nullable Instant afterMidnight(Row row, Instant up, Instant down, boolean dated, ZoneId local) {
        Instant nextDay = down.atZone(local).plusDays(1).toInstant();
        // A take-off to the second can follow a landing that is cut to the minute.
        if (Duration.between(down, up).toSeconds() < 60) {
            return up;
        }
        if (!dated && nextDay.isAfter(up) && Duration.between(up, nextDay).compareTo(LONGEST_OVERNIGHT) <= 0) {
            return nextDay;
        }
        row.fault(
                Stream.of(landing, takeOff, general)
                        .flatMap(Pair::columns)
                        .findFirst()
                        .orElseThrow(),
                "the landing is before the take-off; correct it, with am or pm, or with its date if it is on another day");
        return null;
    }

    private static Instant at(
            @Nullable LocalDate own, LocalDate date, LocalTime time, @Nullable ZoneId stated, ZoneId local) {
        return ZonedDateTime.of(own == null ? date : own, time, stated == null ? local : stated)
                .toInstant();
    }

    /** Null after a fault. An empty cell is one only for a date that the row needs. */
    private @Nullable Written written(Row row, Pair pair, boolean needed) {
        Column dates = pair.dates();
        Column clocks = pair.clocks();
        boolean dated = dates != null && (needed || !row.isVoid(dates));
        Moment moment = dates != null && dated ? row.moment(dates) : null;
        if (dated && moment == null) {
            return null;
        }
        LocalDate date = moment == null ? null : moment.date();
        boolean midnight = moment != null && LocalTime.MIDNIGHT.equals(moment.time());
        if (clocks == null || row.isVoid(clocks) || (moment != null && moment.time() != null && !midnight)) {
            return moment == null || dates == null
                    ? new Written(null, null, null, null, false)
                    : new Written(
                            date, moment.time(), moment.until(), zoneOf(moment.offset(), dates), moment.time() != null);
        }
        table.markRead(clocks);
        List<Stamp> stamps = row.peekTimes(clocks);
        if (stamps.isEmpty()) {
            row.refuse(clocks, "is not a time of day; write it like 14:05");
            return null;
        }
        Stamp last = stamps.get(stamps.size() - 1);
        return new Written(
                date,
                stamps.get(0).time(),
                stamps.size() > 1 ? last.time() : null,
                zoneOf(last.offset(), clocks),
                false);
    }

    private @Nullable ZoneId zoneOf(@Nullable ZoneOffset written, Column column) {
        return written != null ? written : table.says(column, IN_UTC) ? ZoneOffset.UTC : null;
    }

    private ZoneId zoneOf(Row row) {
        if (allInUtc || zones == null || row.isEmpty(zones)) {
            return allInUtc ? ZoneOffset.UTC : zone;
        }
        table.markRead(zones);
        ZoneId named = zoneIn(row, zones);
        if (named == null) {
            row.refuse(zones, "is not a time zone; write it like Europe/Paris or +01:00");
        }
        return named == null ? zone : named;
    }

    private static @Nullable ZoneId zoneIn(Row row, Column column) {
        try {
            return ZoneId.of(row.text(column));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /**
     * A column headed "Time" is the time of day if the length stands elsewhere and the take-off does not. Otherwise
     * it joins the lengths.
     */
    private @Nullable Column clockOf(List<Column> times, List<Column> flown) {
        Column ranges = first(
                Stream.of(times, flown, table.others(FlightColumns.TIME))
                        .flatMap(List::stream)
                        .filter(column -> !table.says(column, "planned|window|shift|slot|booked"))
                        .toList(),
                this::holdsRanges);
        boolean measured =
                !lengths.isEmpty() || table.uses(FlightColumns.METER_END) || (landing.exists() && !takeOff.exists());
        Column clock = ranges != null || !measured ? ranges : first(times, this::holdsClocks);
        for (Column column : times) {
            if (!column.equals(clock)
                    && !holdsWrittenDates(column)
                    && !holdsRanges(column)
                    && (!measured || !holdsClocks(column))
                    && !table.isChosen(FlightColumns.FLOWN)) {
                lengths.add(table.as(column, FlightColumns.FLOWN));
            }
        }
        return clock;
    }

    /** The take-off itself comes before the start of the mission, and a time in UTC before a local one. */
    private List<Column> bestFirst(Column kind) {
        return table.candidates(kind).stream()
                .sorted(Comparator.<Column, Boolean>comparing(
                                column -> !table.says(column, "take ?off|lift ?off|land\\w*|touch ?down|off|on"))
                        .thenComparing(column -> !table.says(column, IN_UTC)))
                .toList();
    }

    /** Under "Take-off" or "From" may stand a place, which is then passed over. */
    private Pair pair(List<Column> candidates) {
        boolean dateless = !table.uses(FlightColumns.DATE);
        Column dates = first(
                candidates,
                column -> table.mostly(
                        column,
                        row -> (row.holdsDate(column)
                                        && (row.peekNumber(column) == null
                                                || dateless
                                                || !row.peek(column).matches("\\d{5}")))
                                || (dateless && row.hidesDate(column))));
        Column clocks = first(candidates, column -> !column.equals(dates) && holdsClocks(column));
        return new Pair(dates, clocks == null && dates == null ? first(candidates, table::isChosen) : clocks);
    }

    private boolean holdsWrittenDates(Column column) {
        return table.mostly(column, row -> row.holdsDate(column) && row.peekNumber(column) == null);
    }

    private boolean holdsRanges(Column column) {
        return table.mostly(column, row -> row.peekTimes(column).size() == 2);
    }

    /** Bare numbers must all be times, and 9.25 counts only where it cannot be decimal hours or a length will check it. */
    private boolean holdsClocks(Column column) {
        if (!table.mostly(column, row -> row.peekNumber(column) != null)) {
            return table.mostly(column, row -> !row.peekTimes(column).isEmpty());
        }
        List<Row> filled =
                table.rows().stream().filter(row -> !row.isVoid(column)).toList();
        return (table.match(column) != Column.Match.ALIKE || table.says(column, "time|landung|" + IN_UTC))
                && filled.stream().allMatch(row -> !row.peekTimes(column).isEmpty())
                && filled.stream()
                        .anyMatch(row -> row.peek(column)
                                .matches(
                                        lengths.isEmpty()
                                                ? "\\d{4}|0\\d.*|[6-9]\\d\\d"
                                                : "\\d{4}|[6-9]\\d\\d|(?:0?[6-9]|\\d\\d)\\..*"));
    }

    private static @Nullable Column first(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    private static <T> @Nullable T firstOf(@Nullable T first, @Nullable T second, @Nullable T third) {
        return first != null ? first : second != null ? second : third;
    }
}
