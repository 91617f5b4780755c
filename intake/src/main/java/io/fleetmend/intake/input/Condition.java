package io.fleetmend.intake.input;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads whether a part works, from whichever column says so, and checks that no other column denies it. */
final class Condition {
    /** The slot has no part. */
    static final Words VACANT = Words.of("empty, missing, not installed, not fitted, vacant, absent");

    /** The part had failed, at some earlier age, when it was looked at. */
    static final Words BY_INSPECTION = Words.of("left censored, left, lc, interval censored, interval");

    private static final Words WORKS =
            Words.of("ok, okay, good, working, serviceable, operational, running, in service, in use,"
                    + " active, installed, alive, healthy, pass, suspended, suspension, censored, right censored, survived, survivor,"
                    + " unfailed, not failed, no failure, still running, still working, s, susp, 정상, 양호");
    private static final Words FAILS =
            Words.of("failed, fail, failure, broken, faulty, defective, dead, bad, damaged, missing,"
                    + " unserviceable, u/s, inop, inoperative, not ok, nok, not working, 고장, 불량");

    /** Why a part came off. A crash is not wear, so it ends a life as a planned change does. */
    private static final Words SPARED = Words.of(
            "scheduled, preventive, preventative, planned, pm, routine, precaution,"
                    + " precautionary, upgrade, upgraded, life limit, time expired, life expired, retired, sold, lost, crash,"
                    + " crashed, accident, cannibalized, cannibalised, no fault found, nff, ok, working, serviceable, end of test");

    private static final Words WORN =
            Words.of("failed, failure, fail, fault, faulty, broken, defective, worn, wear, seized,"
                    + " burnt, burned, cracked, swollen, dead, unscheduled, corrective, breakdown");

    private final Table table;
    private final Column column;
    private final List<Column> witnesses;
    private final boolean ofLives;
    private final Map<String, Optional<Boolean>> meanings = new HashMap<>();
    private @Nullable Boolean besideT;

    private Condition(Table table, Column column, List<Column> witnesses) {
        this.table = table;
        this.column = column;
        this.witnesses = witnesses;
        ofLives = table.layout().equals(Columns.LIVES);
    }

    /**
     * By the first of these columns that the table fills, or else by one whose every cell says it in words. Null if
     * there is none; a column that may be one is then a fault.
     */
    static @Nullable Condition in(Table table, List<Column> kinds) {
        List<Column> named = new ArrayList<>();
        kinds.forEach(kind ->
                named.addAll(kind.judged() ? table.candidates(kind) : table.uses(kind) ? List.of(kind) : List.of()));
        // "Health" may be a percentage, and "Warranty status" is about something else.
        named.removeIf(column -> column.is(Columns.STATUS)
                && (table.match(column).compareTo(Match.NAMED) > 0
                        || (!table.isChosen(column) && table.says(column, "health")))
                && !table.mostly(column, row -> isTelling(row.peek(column)) || isYesOrNo(row.peek(column))));
        List<Column> others = new ArrayList<>(table.others(Columns.STATUS));
        others.removeAll(named);
        if (named.isEmpty() && isInPlaceOfType(table)) {
            named.add(table.as(Columns.TYPE, Columns.STATUS));
        }
        if (named.isEmpty()) {
            others.stream()
                    .filter(column -> speaksThroughout(table, column))
                    .limit(1)
                    .forEach(column -> {
                        table.note(table.place(column) + " is read as the state of each part");
                        named.add(column);
                    });
        }
        if (named.isEmpty()) {
            others.forEach(column -> checkUnread(table, column));
            return null;
        }
        Column first = named.stream().filter(table::isChosen).findFirst().orElse(named.get(0));
        named.addAll(others);
        named.removeIf(first::equals);
        return new Condition(table, first, table.isChosen(first) ? List.of() : named);
    }

    /** Life data often have F and S under "Type". */
    static boolean isInPlaceOfType(Table table) {
        return table.layout().equals(Columns.LIVES)
                && table.uses(Columns.TYPE)
                && speaksThroughout(table, Columns.TYPE);
    }

    Column column() {
        return column;
    }

    /** Null after a fault. "OK" and "failed" mean the same under any heading; "yes" and "1" do not. */
    @Nullable
    Boolean works(Row row) {
        String word = row.word(column);
        Boolean works = word == null ? null : read(row, word);
        for (Column witness : witnesses) {
            Boolean says = row.isEmpty(witness) ? null : testimony(witness, row.peek(witness));
            if (works != null && says != null && !says.equals(works)) {
                row.faultOnce(
                        witness,
                        "denial",
                        row.quoted(witness) + " disagrees with " + row.quoted(column) + " under " + table.place(column)
                                + "; correct one of them or, if that one is right, give "
                                + table.flagToIgnore(witness));
            }
        }
        return works;
    }

    /** A remark counts only when it says plainly that the part has failed. */
    private @Nullable Boolean testimony(Column witness, String word) {
        if (table.match(witness) == Match.NONE) {
            return FAILS.opens(word) ? Boolean.FALSE : null;
        }
        table.markRead(witness);
        if (!witness.is(Columns.STATUS) && isYesOrNo(word)) {
            return Words.YES.has(word) != witness.is(Columns.FAILED);
        }
        if (FAILS.opens(word)) {
            return false;
        }
        // A failed part is installed too.
        boolean works = WORKS.has(word) && !word.equals("installed");
        return works ? Boolean.TRUE : null;
    }

    private @Nullable Boolean read(Row row, String word) {
        if (word.equals("f")) {
            return byLetterF(row);
        }
        Optional<Boolean> plain = meanings.computeIfAbsent(word, this::meaning);
        if (plain.isPresent()) {
            return plain.get();
        }
        if (!isYesOrNo(word)) {
            row.fault(
                    column,
                    NearestName.quote(word) + " does not say whether the part works; "
                            + NearestName.of(word, List.of("working", "failed", "broken", "true", "false"))
                                    .map(meant -> "did you mean \"" + meant + "\"?")
                                    .orElse(
                                            column.is(Columns.STATUS)
                                                    ? "write ok or failed"
                                                    : "write yes, no, ok or failed"));
            return null;
        }
        if (column.is(Columns.STATUS)) {
            row.faultOnce(
                    column,
                    "sense",
                    NearestName.quote(word) + " could mean working or failed here; " + senses(table, column));
            return null;
        }
        return Words.YES.has(word) != column.is(Columns.FAILED);
    }

    private Optional<Boolean> meaning(String word) {
        if (WORKS.opens(word) || FAILS.opens(word) || VACANT.has(word)) {
            return Optional.of(WORKS.opens(word));
        }
        if (!ofLives) {
            return Optional.empty();
        }
        if (BY_INSPECTION.has(word) || word.equals("exact")) {
            return Optional.of(false);
        }
        boolean spared = word.matches("c|r|rc|right") || SPARED.occursIn(word);
        return spared == WORN.occursIn(word) ? Optional.empty() : Optional.of(spared);
    }

    /** F is short for "failure" beside S or C, and for "false" beside T. Under "failed" the two differ. */
    private @Nullable Boolean byLetterF(Row row) {
        if (!column.is(Columns.FAILED)) {
            return false;
        }
        if (besideT == null) {
            besideT = hasWord("t");
            if (besideT == (hasWord("s") || hasWord("c"))) {
                row.fault(column, "\"F\" could mean false or failure; write yes and no instead");
            }
        }
        return besideT;
    }

    private boolean hasWord(String word) {
        return table.rows().stream().anyMatch(row -> row.peek(column).equals(word));
    }

    private static boolean speaksThroughout(Table table, Column column) {
        return table.rows().stream().allMatch(row -> isStatus(row.peek(column)))
                && table.rows().stream().anyMatch(row -> !row.peek(column).matches("[sc]"));
    }

    /** With nothing else to tell, a column of yes and no or a remark of failure may be what says it. */
    private static void checkUnread(Table table, Column column) {
        Optional<Row> failure = table.rows().stream()
                .filter(row -> FAILS.opens(row.peek(column))
                        || (!table.says(column, "mode|cause")
                                && row.peek(column)
                                        .matches("(?s).*(?<!not )\\b(?:failed|broken|defective|unserviceable)\\b.*")))
                .findFirst();
        if (failure.isPresent()) {
            failure.get()
                    .fault(
                            column,
                            failure.get().quoted(column) + " stands in a column that is not read; add a column"
                                    + " \"failed\" or, if it says nothing of the part, give "
                                    + table.flagToIgnore(column));
        } else if (table.rows().stream()
                        .allMatch(row -> row.isEmpty(column)
                                || isYesOrNo(row.peek(column))
                                || row.peek(column).equals("x"))
                && table.rows().stream()
                        .anyMatch(row ->
                                !row.peek(column).equals(table.rows().get(0).peek(column))
                                        || Words.NO.has(row.peek(column)))) {
            table.fault(table.place(column) + " may say which parts have failed; " + senses(table, column)
                    + "; if neither, give " + table.flagToIgnore(column));
        }
    }

    private static String senses(Table table, Column column) {
        return "if yes or 1 means working, give " + table.flagToRead(column, Columns.WORKING)
                + "; if it means failed, give " + table.flagToRead(column, Columns.FAILED);
    }

    private static boolean isStatus(String word) {
        return WORKS.has(word) || FAILS.has(word) || word.matches("[fc]");
    }

    private static boolean isTelling(String word) {
        return isStatus(word)
                || BY_INSPECTION.has(word)
                || WORKS.opens(word)
                || FAILS.opens(word)
                || SPARED.occursIn(word)
                || WORN.occursIn(word);
    }

    private static boolean isYesOrNo(String word) {
        return Words.YES.has(word) || Words.NO.has(word);
    }
}
