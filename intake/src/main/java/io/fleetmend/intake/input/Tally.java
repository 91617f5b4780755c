package io.fleetmend.intake.input;

import static io.fleetmend.intake.input.Columns.CENSORED;
import static io.fleetmend.intake.input.Columns.FAILED;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads life data in which each row counts the parts that failed at an age, and those that left while working. */
final class Tally {
    private final Table table;
    private final Lives lives;
    private final List<Row> rows;
    private final int[] failed;
    private final int[] working;

    Tally(Table table, Lives lives) {
        this.table = table;
        this.lives = lives;
        rows = table.rows();
        failed = counts(FAILED);
        working = counts(CENSORED);
    }

    /** Whether "Failures" and "Suspensions" count parts, where otherwise they say yes or no. */
    static boolean isIn(Table table) {
        List<Column> columns = Stream.of(FAILED, CENSORED).filter(table::uses).toList();
        return table.uses(FAILED)
                && columns.stream().allMatch(column -> table.mostly(column, row -> row.peekNumber(column) != null))
                && (columns.size() == 2 || table.says(FAILED, "failures|number|no|qty|count"))
                && table.rows().stream()
                        .anyMatch(row -> columns.stream()
                                        .mapToDouble(column -> Objects.requireNonNullElse(row.peekNumber(column), 0.0))
                                        .sum()
                                > 1);
    }

    void read(List<Column> ages) {
        Rivals.requireAlike(table, ages);
        if (lives.areCounted() && !table.uses(CENSORED)) {
            throw table.refusal("a count of parts stands beside " + table.place(FAILED) + ", and the rest of them may"
                    + " have left or run on; add a column \"suspensions\" for those that left while working");
        }
        if (!table.uses(CENSORED)) {
            table.note("every part is read as a failure; if some still work, add a column \"suspensions\"");
        }
        Column lastWorking =
                Rivals.numeric(table, Columns.LAST_WORKING).stream().findFirst().orElse(null);
        boolean runOn = survivorsRunOn();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            Column column = Rivals.filled(row, ages);
            if (lastWorking != null && row.isVoid(column)) {
                // An interval with no end holds the parts that outlived the last inspection.
                lives.add(
                        row,
                        lastWorking,
                        row.use(lastWorking, true),
                        null,
                        false,
                        Math.addExact(failed[i], working[i]));
                continue;
            }
            Row.Use age = row.use(column, true);
            Row.Use after = lastWorking == null || row.isVoid(lastWorking) ? null : row.use(lastWorking, true);
            lives.requireOwnUnit(row, column, false);
            lives.add(row, column, age, after, true, failed[i]);
            lives.add(row, column, age, null, false, runOn && hasNext(i) ? dropped(i) : working[i]);
        }
    }

    /** "Survivors" may be all that are left after each row. Then only those that the next row lacks have left. */
    private boolean survivorsRunOn() {
        boolean runOn = table.uses(CENSORED)
                && table.says(CENSORED, "surviv\\w*|still|running")
                && IntStream.range(0, rows.size()).filter(this::hasNext).allMatch(i -> dropped(i) >= 0);
        if (runOn) {
            table.note(table.place(CENSORED) + " is read as the parts that are left after each row; if it counts those"
                    + " that were taken out, head it \"suspensions\"");
        }
        return runOn;
    }

    private int dropped(int i) {
        return working[i] - failed[i + 1] - working[i + 1];
    }

    private boolean hasNext(int i) {
        return i + 1 < rows.size()
                && rows.get(i).peek(Columns.TYPE).equals(rows.get(i + 1).peek(Columns.TYPE));
    }

    private int[] counts(Column column) {
        return rows.stream()
                .mapToInt(row ->
                        row.isVoid(column) ? 0 : Objects.requireNonNullElse(row.whole(column, Lives.MAX_COUNT), 0))
                .toArray();
    }
}
