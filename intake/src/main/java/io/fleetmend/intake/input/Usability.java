package io.fleetmend.intake.input;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the rows of a stock table that are new parts at hand from those that are unfit, used or not there. */
final class Usability {
    /** These mean it wherever they stand: in a status, in the name of a place or in a remark. */
    private static final Words UNFIT =
            Words.of("quarantine, quarantined, damaged, defective, faulty, broken, scrap, scrapped,"
                    + " unserviceable, unusable, u/s, expired, rejected, reject, rejects, recalled, blocked, on hold, do not use,"
                    + " rma, returns, mrb, ber, swollen, condemned, needs repair, awaiting repair, for repair, in repair, under repair,"
                    + " awaiting inspection, on order, in transit, gesperrt, defekt, 불량, 격리, 폐기");

    /** These mean it only as a status. */
    private static final Words NOT_AT_HAND =
            Words.of("hold, held, us, bad, failed, fail, dead, destroyed, lost, missing, returned,"
                    + " repair, repairable, unavailable, not available, not ok, reserved, allocated, committed, ordered,"
                    + " backorder, backordered, pending, inspection, quality inspection, qc hold, installed, issued, in use,"
                    + " consumed, sold, attention needed, as removed, ar, core, suspect");

    private static final Words USED =
            Words.of("used, second hand, refurbished, refurb, repaired, overhauled, oh, salvaged, worn, 중고");
    private static final Words FIT = Words.of(
            "ok, okay, new, brand new, ne, fn, ns, new surplus, good, serviceable, sv, available, in stock, stock,"
                    + " on hand, active, usable, unrestricted, released, approved, accepted, pass, passed, ready, working,"
                    + " airworthy, sealed, unused, normal, low, low stock, reorder, out of stock, neu, 정상, 양호, 신품");

    private final Table table;
    private final LocalDate today;
    private final List<Column> statuses;
    private final List<Column> remarks;
    private final List<Column> yesIsUnfit;
    private final List<Column> noIsUnfit;
    private final List<Column> expiries;
    private final Map<String, List<Row>> leftOut = new LinkedHashMap<>();

    Usability(Table table, Column item, LocalDate today) {
        this.table = table;
        this.today = today;
        statuses = table.candidates(Columns.QUALITY);
        remarks = Stream.concat(table.candidates(Columns.PLACE).stream(), table.others(Columns.SERIAL).stream())
                .filter(column -> !table.place(column).equals(table.place(item)))
                .toList();
        yesIsUnfit = inWords(Columns.ASIDE);
        noIsUnfit = inWords(Columns.AVAILABLE);
        expiries = table.candidates(Columns.EXPIRY).stream()
                .filter(column -> table.mostly(column, row -> row.holdsDate(column)))
                .toList();
    }

    boolean isNew(Row row) {
        String why = whyNot(row);
        if (why != null) {
            leftOut.computeIfAbsent(why, first -> new ArrayList<>()).add(row);
        }
        return why == null;
    }

    /** Tells the user of the rows that were not new. */
    void note() {
        leftOut.forEach((why, rows) -> table.noteLeftOut(
                rows.stream().sorted(Comparator.comparingInt(Row::number)).toList(), why));
    }

    private @Nullable String whyNot(Row row) {
        for (Column column : statuses) {
            String word = row.peek(column);
            table.markRead(column);
            if (UNFIT.occursIn(word) || NOT_AT_HAND.opens(word)) {
                return says(row, column);
            }
            if (USED.occursIn(word)) {
                return says(row, column) + "; list used parts under usedSpares, with their ages";
            }
        }
        for (Column column : remarks) {
            String text = row.peek(column);
            // "2 more on order" and "for damaged arms" say nothing against the parts that are here.
            boolean anywhere = column.is(Columns.PLACE)
                    || (!table.says(column, "description|name|title")
                            && !text.matches("(?s).*\\b(?:order|transit|for|replace\\w*)\\b.*"));
            if (UNFIT.opens(text) || USED.opens(text) || (anywhere && UNFIT.occursIn(text))) {
                return byRemark(row, column);
            }
        }
        Stream<Column> flagged = Stream.concat(
                yesIsUnfit.stream().filter(column -> isYes(row, column)),
                noIsUnfit.stream().filter(column -> !row.isVoid(column) && !isYes(row, column)));
        String why = flagged.findFirst().map(column -> says(row, column)).orElseGet(() -> expired(row));
        if (why == null) {
            statuses.stream()
                    .filter(column -> !row.isVoid(column) && !FIT.opens(row.peek(column)))
                    .forEach(column -> row.faultOnce(
                            column,
                            row.peek(column),
                            row.quoted(column) + " does not say whether these"
                                    + " are new and fit for use; write ok or quarantined" + orIgnore(column)));
        }
        return why;
    }

    /** Doing without the column is right only if it keeps no other row out. */
    private String orIgnore(Column column) {
        boolean needed = table.rows().stream()
                .map(row -> row.peek(column))
                .anyMatch(word -> UNFIT.occursIn(word) || NOT_AT_HAND.opens(word) || USED.occursIn(word));
        return needed ? "" : " or, if every row is, give " + table.flagToIgnore(column);
    }

    /** "1 damaged" speaks of only some of the row. */
    private String byRemark(Row row, Column column) {
        table.markRead(column);
        if (!column.is(Columns.PLACE) && row.peek(column).matches("(?s)(?:.*\\W)?(?:\\d{1,3}|one|two|some) \\p{L}.*")) {
            row.fault(
                    column,
                    row.quoted(column) + " may be about only some of these; give the unfit ones a row of their own");
        }
        return says(row, column) + "; if they may be used, give " + table.flagToIgnore(column);
    }

    private @Nullable String expired(Row row) {
        for (Column column : expiries) {
            Moment last = row.isVoid(column) ? null : row.moment(column);
            if (last != null && last.date().isBefore(today)) {
                return table.place(column) + " is before today";
            }
        }
        return null;
    }

    private boolean isYes(Row row, Column column) {
        String word = row.peek(column);
        table.markRead(column);
        boolean yes = Words.YES.has(word) || word.equals("x");
        if (!yes && !row.isVoid(column) && !Words.NO.has(word)) {
            row.refuse(column, "is neither a count nor yes or no; correct it");
        }
        return yes;
    }

    private String says(Row row, Column column) {
        return table.place(column) + " says " + row.quoted(column);
    }

    private List<Column> inWords(Column kind) {
        return table.candidates(kind).stream()
                .filter(column -> !Rivals.holdsNumbers(table, column)
                        && table.mostly(
                                column,
                                row -> Words.YES.has(row.peek(column))
                                        || Words.NO.has(row.peek(column))
                                        || row.peek(column).equals("x")))
                .toList();
    }
}
