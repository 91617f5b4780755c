package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the rows of a log that were never flown. */
final class Statuses {
    /** These mean it under any heading. */
    private static final Words NEVER = Words.of("cancelled, canceled, simulated, simulation, simulator, sim, sitl,"
            + " not flown, no flight, did not fly, scrubbed, 취소");

    /** Under "Mission type", a planned or scheduled flight may well have been flown. */
    private static final Words NOT_YET = Words.of("planned, scheduled, booked, upcoming, postponed, rescheduled, no go,"
            + " deleted, void, voided, duplicate, skipped, 예정");

    /** A flight that went wrong was still flown, for as long as its row says. */
    private static final Words FLOWN =
            Words.of("flown, completed, complete, done, finished, ok, okay, good, normal, nominal,"
                    + " success, successful, succeeded, pass, passed, landed, closed, logged, approved, reviewed, verified,"
                    + " signed, confirmed, synced, uploaded, processed, valid, actual, aborted, abort, failed, failure, crash,"
                    + " crashed, incident, emergency, emergency landing, hard landing, interrupted, incomplete, partial,"
                    + " partially completed, rth, rtl, returned, warning, error, 완료, 정상");

    private final Table table;
    private final List<Row> flown;

    private Statuses(Table table) {
        this.table = table;
        flown = new ArrayList<>(table.rows());
    }

    /** The rows that were flown. The others are noted. */
    static List<Row> flown(Table table) {
        Statuses rows = new Statuses(table);
        table.candidates(FlightColumns.STATUS).forEach(rows::byStatus);
        table.candidates(FlightColumns.NOT_FLOWN)
                .forEach(column -> rows.leaveOut(
                        column,
                        row -> Words.YES.has(row.peek(column))
                                || row.peek(column).equals("x")));
        table.candidates(FlightColumns.WAS_FLOWN)
                .forEach(column -> rows.leaveOut(column, row -> Words.NO.has(row.peek(column))));
        table.others(FlightColumns.STATUS)
                .forEach(column -> rows.leaveOut(column, row -> NEVER.opens(row.peek(column))));
        return rows.flown;
    }

    private void byStatus(Column column) {
        Predicate<Row> left = row -> NEVER.occursIn(row.peek(column)) || NOT_YET.opens(row.peek(column));
        // "State" may be Ohio.
        if (table.match(column) == Column.Match.LAST_RESORT
                && flown.stream().noneMatch(left.or(row -> FLOWN.opens(row.peek(column))))) {
            return;
        }
        table.markRead(column);
        leaveOut(column, left);
        for (Row row : flown) {
            if (!row.isVoid(column) && !FLOWN.occursIn(row.peek(column))) {
                row.faultOnce(
                        column,
                        "word",
                        row.quoted(column) + " does not say whether this was flown; write completed"
                                + " or cancelled or, if every row was flown, give " + table.flagToIgnore(column));
            }
        }
    }

    private void leaveOut(Column column, Predicate<Row> test) {
        List<Row> left = flown.stream().filter(test).toList();
        if (!left.isEmpty()) {
            table.markRead(column);
            table.noteLeftOut(
                    left,
                    table.place(column) + " says " + left.get(0).quoted(column)
                            + "; if that was flown all the same, give " + table.flagToIgnore(column));
            flown.removeIf(test);
        }
    }
}
