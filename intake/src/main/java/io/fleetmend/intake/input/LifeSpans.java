package io.fleetmend.intake.input;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out lives from when parts were fitted and taken off: by a meter's readings if there are any, or by dates. */
final class LifeSpans {
    private final Table table;
    private final @Nullable LocalDate asOf;
    private final boolean byDates;
    private final Column start;
    private final List<Column> failures;
    private final List<Column> removals;
    private final List<Column> now;

    /**
     * @param ended whether the part had come off by the day of the fit
     */
    record Span(Row.Use age, boolean ended) {}

    private LifeSpans(Table table, @Nullable LocalDate asOf, Column start, List<Column> plainAges) {
        this.table = table;
        this.asOf = asOf;
        this.start = start;
        byDates = holdsDates(table, start);
        failures = Stream.concat(failureMarks(table).stream(), plainAges.stream())
                .filter(this::isOnSameScale)
                .toList();
        removals = table.candidates(Columns.REMOVED).stream()
                .filter(this::isOnSameScale)
                .toList();
        now = byDates ? List.of() : Rivals.numeric(table, Columns.NOW);
    }

    /**
     * Null if no column says when the parts were fitted.
     *
     * @param readings columns like "Hours at failure", which beside "Hours at fitting" are a meter's too
     */
    static @Nullable LifeSpans in(Table table, @Nullable LocalDate asOf, List<Column> readings) {
        List<Column> starts = table.candidates(Columns.INSTALLED);
        List<Column> meters = starts.stream()
                .filter(column -> !holdsDates(table, column) && Rivals.holdsNumbers(table, column))
                .toList();
        Rivals.requireAlike(table, meters);
        return Stream.concat(meters.stream(), starts.stream().filter(column -> holdsDates(table, column)))
                .findFirst()
                .map(start -> new LifeSpans(table, asOf, start, readings))
                .orElse(null);
    }

    /** The columns whose cell is filled, with a date or a reading, just when the part has failed. */
    static List<Column> failureMarks(Table table) {
        List<Column> marks = new ArrayList<>(table.candidates(Columns.FAILED_ON));
        if (table.uses(Columns.FAILED) && holdsDates(table, Columns.FAILED)) {
            marks.add(Columns.FAILED);
        }
        marks.removeIf(column -> !holdsDates(table, column) && !Rivals.holdsNumbers(table, column));
        return marks;
    }

    /** A bare number is a date only under a heading that says so. */
    static boolean holdsDates(Table table, Column column) {
        boolean said = table.says(column, "date|installed|removed|failed on")
                && !table.says(column, "at|hours|hrs|km|miles|cycles|meter|odometer");
        return table.mostly(column, row -> row.holdsDate(column) && (said || row.peekNumber(column) == null));
    }

    boolean isByDates() {
        return byDates;
    }

    Column start() {
        return start;
    }

    /** Whether "Start" and "End" are all that the headings say, which may as well be an interval or an age at entry. */
    boolean isUnnamed() {
        return !byDates && table.match(start) == Match.LAST_RESORT;
    }

    List<Column> ends() {
        return Stream.concat(failures.stream(), removals.stream()).toList();
    }

    /** Whether a column has the dates or readings of failures alone. */
    boolean marksFailures() {
        return !failures.isEmpty();
    }

    boolean marksFailure(Row row) {
        return failures.stream().anyMatch(column -> !isOpen(row, column));
    }

    /** Null after a fault, and for a part that was fitted after the day of the fit. */
    @Nullable
    Span read(Row row) {
        Column end = ends().stream()
                .filter(column -> !isOpen(row, column))
                .findFirst()
                .orElse(null);
        return byDates ? inDays(row, end) : onMeter(row, end);
    }

    private @Nullable Span inDays(Row row, @Nullable Column end) {
        LocalDateTime from = time(row, start);
        LocalDateTime until = end == null ? null : time(row, end);
        if (from == null || (end != null && until == null)) {
            return null;
        }
        if (end != null && until != null && until.isBefore(from)) {
            row.refuse(end, "is before the part was fitted; correct it");
            return null;
        }
        if (until != null && (asOf == null || !until.toLocalDate().isAfter(asOf))) {
            return new Span(days(from, until), true);
        }
        if (asOf == null) {
            row.faultOnce(
                    start,
                    "open",
                    "this part is still in use, so its age depends on the day on which the table"
                            + " was true; give that day with --as-of DATE");
            return null;
        }
        if (from.toLocalDate().isAfter(asOf)) {
            table.note("parts that were fitted after " + asOf + " are left out");
            return null;
        }
        return new Span(days(from, asOf.atStartOfDay()), false);
    }

    private @Nullable Span onMeter(Row row, @Nullable Column end) {
        Column last = end != null || now.isEmpty() ? end : Rivals.filled(row, now);
        if (last == null) {
            row.faultOnce(
                    start,
                    "open",
                    "this part is still in use, and nothing gives the meter's present reading; add a"
                            + " column \"current reading\"");
            return null;
        }
        Row.Use from = row.use(start, true);
        Row.Use until = row.use(last, true);
        if (from == null || until == null) {
            return null;
        }
        if (until.amount() < from.amount()
                || (from.unit() != null && until.unit() != null && from.unit() != until.unit())) {
            row.refuse(last, "does not follow the reading at which the part was fitted; correct it");
            return null;
        }
        return new Span(
                new Row.Use(until.amount() - from.amount(), from.unit() != null ? from.unit() : until.unit()),
                end != null);
    }

    private boolean isOnSameScale(Column column) {
        return byDates ? holdsDates(table, column) : !holdsDates(table, column) && Rivals.holdsNumbers(table, column);
    }

    private static boolean isOpen(Row row, Column column) {
        return row.isVoid(column)
                || row.peek(column)
                        .matches(
                                "(?:still )?(?:in service|in use|installed|running|fitted|active)|present|current|ongoing");
    }

    private static Row.Use days(LocalDateTime from, LocalDateTime until) {
        return new Row.Use(Math.max(0, Duration.between(from, until).toSeconds() / 86_400.0), null);
    }

    private static @Nullable LocalDateTime time(Row row, Column column) {
        Moment moment = row.moment(column);
        return moment == null
                ? null
                : moment.date().atTime(Objects.requireNonNullElse(moment.time(), LocalTime.MIDNIGHT));
    }
}
