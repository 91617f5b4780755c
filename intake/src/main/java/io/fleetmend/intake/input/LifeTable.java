package io.fleetmend.intake.input;

import static io.fleetmend.intake.input.Columns.CENSORED;
import static io.fleetmend.intake.input.Columns.FAILED;
import static io.fleetmend.intake.input.Columns.LAST_WORKING;
import static io.fleetmend.intake.input.Columns.LIFE;

import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table of parts that have failed or are still working, in whichever form it gives their lives. */
final class LifeTable {
    private static final String OF_FAILURE = "fail\\w*|ttf|life|lifetime|수명";
    private static final Words ENDLESS = Words.of("inf, infinity, infinite");

    private final Table table;
    private final Lives lives;
    private final List<Column> failureMarks;
    private final List<Column> ages;

    private LifeTable(Table table, List<PartType> known) {
        this.table = table;
        lives = new Lives(table, known);
        failureMarks = LifeSpans.failureMarks(table);
        ages = new ArrayList<>(Rivals.numeric(table, LIFE));
        ages.removeIf(column -> ages.size() > 1 && LifeSpans.holdsDates(table, column));
    }

    /**
     * The lives of each part type, in order of type.
     *
     * @param asOf the day on which the table was true, for lives that are given by dates
     */
    static Map<String, List<LifeRecord>> read(Table table, List<PartType> known, @Nullable LocalDate asOf) {
        LifeTable reader = new LifeTable(table, known);
        reader.read(asOf);
        return reader.lives.byType();
    }

    private void read(@Nullable LocalDate asOf) {
        List<Column> readings = ages.stream()
                .filter(column -> table.says(column, "at fail\\w*"))
                .toList();
        LifeSpans spans = LifeSpans.in(table, asOf, readings);
        boolean metered =
                spans != null && !spans.isByDates() && !spans.ends().isEmpty() && readings.size() == ages.size();
        boolean spanned = spans != null && !table.isChosen(LIFE) && (ages.isEmpty() || metered);
        if (asOf != null && !(spanned && spans != null && spans.isByDates())) {
            table.note("the lives are not worked out from dates, so --as-of changes nothing");
        }
        if (spans != null && spanned) {
            if (!spans.isUnnamed() || spans.ends().isEmpty()) {
                readSpans(spans);
            } else {
                readUnnamed(spans);
            }
        } else if (ages.isEmpty()) {
            readSideBySide();
        } else if (Tally.isIn(table) && !failureMarks.contains(FAILED)) {
            new Tally(table, lives).read(ages);
        } else {
            checkNoStart(spans);
            readAges(Rivals.numeric(table, LAST_WORKING).stream()
                    .filter(column -> !LifeSpans.holdsDates(table, column))
                    .findFirst()
                    .orElse(null));
        }
    }

    /** Beside an age, a reading at fitting may have to be taken off it. */
    private void checkNoStart(@Nullable LifeSpans spans) {
        if (spans != null && !spans.isByDates() && spans.ends().isEmpty() && !table.isChosen(LIFE)) {
            Column age = ages.get(0);
            throw table.refusal(table.place(spans.start()) + " is not read beside " + table.place(age) + "; "
                    + meanings(spans.start(), age) + "; if the ages stand as they are, give "
                    + table.flagToRead(age, LIFE));
        }
    }

    /** Groups between a start and an end are inspections. Single parts may be anything. */
    private void readUnnamed(LifeSpans spans) {
        Column end = spans.ends().get(0);
        if (!lives.areCounted()) {
            throw table.refusal(table.place(spans.start()) + " and " + table.place(end) + " can be read in three ways; "
                    + meanings(spans.start(), end));
        }
        table.note("each failure is taken to lie between " + table.place(spans.start()) + " and " + table.place(end));
        ages.add(table.as(end, LIFE));
        readAges(table.as(spans.start(), LAST_WORKING));
    }

    private String meanings(Column start, Column end) {
        String age = " " + table.flagToRead(end, LIFE);
        return "if both are a meter's readings, give " + table.flagToRead(start, Columns.INSTALLED) + " "
                + table.flagToRead(end, Columns.REMOVED)
                + "; if the failure lies between them, give " + table.flagToRead(start, LAST_WORKING) + age
                + "; if the first is the age at which records began, give " + table.flagToRead(start, Columns.ENTRY_AGE)
                + age;
    }

    private void readAges(@Nullable Column lastWorking) {
        boolean eachOwn = isOneForEachUnit();
        if (!eachOwn) {
            Rivals.requireAlike(table, ages);
        }
        Condition condition = condition();
        List<Column> survivors = survivorAges(condition);
        boolean open = lastWorking != null || !survivors.isEmpty();
        table.check();
        if (condition == null && failureMarks.isEmpty() && !open) {
            requireFailuresOnly();
        }
        for (Row row : table.rows()) {
            Column column = eachOwn ? inOwnUnit(row) : Rivals.filled(row, ages);
            boolean endless = open
                    && (row.isVoid(column)
                            || ENDLESS.has(row.peek(column))
                            || row.peek(column).equals("∞"));
            if (endless) {
                column = survivors.isEmpty() && lastWorking != null ? lastWorking : Rivals.filled(row, survivors);
            }
            Row.Use after = lastWorking == null || endless
                    ? null
                    : !row.isVoid(lastWorking)
                            ? row.use(lastWorking, true)
                            : condition == null ? new Row.Use(0, null) : null;
            if (after == null && condition != null && Condition.BY_INSPECTION.has(row.peek(condition.column()))) {
                after = new Row.Use(0, null);
                if (row.peek(condition.column()).startsWith("interval")) {
                    row.fault(
                            condition.column(),
                            "the row does not say when the part last worked; give that under \"lastWorking\"");
                }
            }
            Boolean failed = hasFailed(row, condition, endless);
            if (lastWorking != null && after == null && Boolean.TRUE.equals(failed)) {
                table.note("where " + table.place(lastWorking) + " is empty, the age at failure is taken as exact");
            }
            if (endless && Boolean.TRUE.equals(failed)) {
                row.fault(ages.get(0), "is empty, although the part has failed; fill it in");
            }
            lives.requireOwnUnit(row, column, false);
            lives.add(row, column, row.use(column, true), after, failed, lives.count(row));
        }
    }

    /** Null after a fault. An endless life is one whose row gives no age at failure. */
    private @Nullable Boolean hasFailed(Row row, @Nullable Condition condition, boolean endless) {
        if (condition != null && !(endless && row.isEmpty(condition.column()))) {
            return not(condition.works(row));
        }
        failureMarks.forEach(table::markRead);
        if (!failureMarks.isEmpty()) {
            return failureMarks.stream().anyMatch(mark -> !row.isVoid(mark));
        }
        return !endless && !Words.NO.has("" + table.blank(FAILED));
    }

    /** The ages of parts that still work may have a column of their own, beside that of the failures. */
    private List<Column> survivorAges(@Nullable Condition condition) {
        List<Column> now = Rivals.numeric(table, Columns.NOW);
        boolean apart = condition == null
                ? table.says(ages.get(0), "fail\\w*|ttf")
                : table.rows().stream().anyMatch(row -> row.isVoid(ages.get(0)));
        return apart ? now : List.of();
    }

    private void requireFailuresOnly() {
        boolean said = table.says(ages.get(0), OF_FAILURE)
                || table.others(Columns.SERIAL).stream().allMatch(column -> ages.contains(table.as(column, LIFE)));
        if (table.blank(FAILED) != null) {
            return;
        }
        if (!said
                || Stream.of(FAILED, Columns.STATUS, CENSORED, Columns.WORKING, Columns.FAILED_ON)
                        .anyMatch(table::has)) {
            throw table.refusal(
                    "no row says whether its part failed; add a column \"failed\", name one with --column failed=HEADING"
                            + " or, if every part has failed, give --blank failed=yes");
        }
        table.note(
                "every row is read as a failure; if some parts still work, add them with a column \"failed\", or the lives come out too short");
    }

    /** With a problem file, "Hours" and "Cycles" each serve the types that count them. */
    private boolean isOneForEachUnit() {
        return ages.size() == 2
                && ages.stream().map(table::measure).sorted().toList().equals(List.of(Measure.HOURS, Measure.CYCLES))
                && table.rows().stream().allMatch(row -> lives.unitOf(row) != null);
    }

    private Column inOwnUnit(Row row) {
        Measure own = lives.unitOf(row) == Unit.CYCLES ? Measure.CYCLES : Measure.HOURS;
        return ages.get(table.measure(ages.get(0)) == own ? 0 : 1);
    }

    private void readSpans(LifeSpans spans) {
        if (spans.ends().isEmpty()
                && Stream.of(Columns.REMOVED, Columns.FAILED_ON).allMatch(end -> table.uses(end) || !table.has(end))) {
            throw table.refusal(
                    "nothing says, in the same way as " + table.place(spans.start()) + ", when parts came off;"
                            + " add a column \"removed\", or name one with --column removed=HEADING or --column failedOn=HEADING");
        }
        Condition condition = condition();
        if (spans.isByDates()) {
            table.note("the lives are worked out from dates, so the results are in days");
        }
        for (Row row : table.rows()) {
            LifeSpans.Span span = spans.read(row);
            if (span == null) {
                continue;
            }
            Boolean failed = hasFailed(row, condition, spans, span);
            if (Boolean.TRUE.equals(failed) && spans.ends().stream().allMatch(row::isVoid)) {
                row.fault(spans.start(), "the part has failed, but the row does not say when; fill that in");
            }
            lives.requireOwnUnit(row, spans.start(), spans.isByDates());
            lives.add(
                    row,
                    spans.start(),
                    span.age(),
                    null,
                    failed == null ? null : failed && span.ended(),
                    lives.count(row));
        }
    }

    /** Null after a fault. A part that is still in use needs no reason for coming off. */
    private @Nullable Boolean hasFailed(Row row, @Nullable Condition condition, LifeSpans spans, LifeSpans.Span span) {
        boolean toldOtherwise = !span.ended() || spans.marksFailures();
        if (condition != null && !(toldOtherwise && row.isVoid(condition.column()))) {
            return not(condition.works(row));
        }
        if (spans.marksFailures() || !failureMarks.isEmpty()) {
            return spans.marksFailure(row)
                    || failureMarks.stream().anyMatch(mark -> !spans.ends().contains(mark) && !row.isVoid(mark));
        }
        if (span.ended() && table.blank(FAILED) == null) {
            table.note(
                    "nothing says why parts came off, so every removal is read as a failure; if some still worked, add"
                            + " a column \"failed\", or the lives come out too short");
        }
        return span.ended() && !Words.NO.has("" + table.blank(FAILED));
    }

    /** Two lists of ages, one under "Failures" and one under "Suspensions". */
    private void readSideBySide() {
        if (!table.uses(FAILED)
                || !table.mostly(
                        FAILED,
                        row -> row.peekNumber(FAILED) != null
                                && !row.peek(FAILED).matches("[01]"))) {
            throw table.refusal(
                    "the lives table needs a column \"age\", or columns \"installed\" and \"removed\"; add them, or"
                            + " name a heading with --column age=HEADING");
        }
        for (Row row : table.rows()) {
            Stream.of(FAILED, CENSORED)
                    .filter(column -> !row.isVoid(column))
                    .forEach(column ->
                            lives.add(row, column, row.use(column, true), null, column.is(FAILED), lives.count(row)));
        }
    }

    private @Nullable Condition condition() {
        return Condition.in(
                table,
                Stream.of(FAILED, Columns.WORKING, CENSORED, Columns.STATUS)
                        .filter(kind -> !failureMarks.contains(kind))
                        .toList());
    }

    private static @Nullable Boolean not(@Nullable Boolean value) {
        return value == null ? null : !value;
    }
}
