package io.fleetmend.intake.input;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads how many parts of a stock table's row are free to use. */
final class Quantities {
    private static final String PLACES =
            "hangar|van|truck|trailer|car|store|stores|warehouse|wh|site|depot|base|field|workshop|"
                    + "shop|lab|office|hq|main|kit|container|north|south|east|west";
    private static final Words BUNDLES =
            Words.of("box, boxes, bx, set, sets, pair, pairs, pr, pack, packs, pk, pkg, bag, bags, carton,"
                    + " case, cases, dozen, doz");

    private final Table table;
    private final List<Column> held;
    private final boolean byPlace;
    private final List<Column> available;
    private final List<Column> aside;
    private final List<Column> measures;
    private final List<Column> packSizes;

    Quantities(Table table) {
        this.table = table;
        List<Column> named = Rivals.numeric(table, Columns.SPARES);
        List<Column> places = Stream.concat(
                        Stream.of(Columns.SPARES, Columns.PLACE)
                                .filter(table::uses)
                                .map(column -> table.as(column, Columns.SPARES)),
                        table.others(Columns.SPARES).stream())
                .filter(column -> table.says(column, PLACES)
                        && !table.says(column, "min|max|id|no|code")
                        && Rivals.holdsNumbers(table, column))
                .toList();
        boolean summed = named.stream().anyMatch(column -> !table.says(column, PLACES));
        byPlace = !summed && !table.isChosen(Columns.SPARES) && places.size() > 1;
        held = byPlace
                ? places
                : named.stream()
                        .filter(column -> !summed || !table.says(column, PLACES))
                        .toList();
        boolean chosen = table.isChosen(Columns.SPARES) && !held.isEmpty();
        available = chosen ? List.of() : counting(Columns.AVAILABLE);
        // A count under "Used" is of parts that have gone, or that are listed apart.
        aside = counting(Columns.ASIDE).stream()
                .filter(column -> !table.says(column, "used"))
                .toList();
        measures = table.candidates(Columns.MEASURE);
        packSizes = table.candidates(Columns.PACK_SIZE);
        if (byPlace) {
            table.note("the spares are the sum of "
                    + held.stream().map(table::place).collect(Collectors.joining(" and ")));
        } else if (available.isEmpty()) {
            Rivals.requireAlike(table, held);
        }
        Rivals.requireAlike(table, available);
        if (held.isEmpty() && available.isEmpty() && !table.has(Columns.SPARES) && !table.uses(Columns.SERIAL)) {
            throw table.refusal(
                    "the stock table needs a column \"spares\"; add it, or name its heading with --column spares=HEADING");
        }
    }

    /** Whether this heading holds counts, and so does not tell one lot from another. */
    boolean counts(Column column) {
        return Stream.of(held, available, aside)
                .flatMap(List::stream)
                .anyMatch(count -> table.place(count).equals(table.place(column)));
    }

    /** With no count at all, a row is the one part whose serial it gives. */
    long free(Row row, String type) {
        checkPieces(row, type);
        if (held.isEmpty() && available.isEmpty()) {
            return table.has(Columns.SPARES) ? whole(row, Columns.SPARES) : row.name(Columns.SERIAL) == null ? 0 : 1;
        }
        long all = held.isEmpty()
                ? Long.MAX_VALUE
                : byPlace
                        ? held.stream()
                                .filter(place -> !row.isVoid(place))
                                .mapToLong(place -> whole(row, place))
                                .sum()
                        : whole(row, Rivals.filled(row, held));
        long free = all;
        for (Column column : held.isEmpty() ? List.<Column>of() : aside) {
            long count = row.isVoid(column) ? 0 : whole(row, column);
            if (count > 0) {
                checkIsCount(row, column, all);
                table.note(table.place(column)
                        + " is taken off the stock; if those parts are not in it, or may be used, give "
                        + table.flagToIgnore(column));
            }
            free -= count;
        }
        if (!available.isEmpty()) {
            free = Math.min(free, whole(row, Rivals.filled(row, available)));
        }
        return Math.max(0, free);
    }

    /** Under "Damaged", a 1 may be one part or a yes. */
    private void checkIsCount(Row row, Column column, long all) {
        if (all > 1
                && !table.says(column, "qty|quantity|count|stock|units|reserved|allocated|committed")
                && table.rows().stream().allMatch(other -> other.peek(column).matches("[01]?"))) {
            row.faultOnce(
                    column,
                    "count",
                    "1 could be one part or the whole row; end the heading with \"qty\", or write yes and no");
        }
    }

    private void checkPieces(Row row, String type) {
        for (Column column : measures) {
            table.markRead(column);
            // A battery is itself called a pack.
            boolean itself = row.peek(column).matches("packs?")
                    && type.toLowerCase(Locale.ROOT).matches(".*(?:batt|pack|lipo).*");
            if (BUNDLES.occursIn(row.peek(column)) && !itself) {
                row.faultOnce(
                        column,
                        "bundle",
                        row.quoted(column) + " may hold several parts; count single parts or, if each"
                                + " is one part, give " + table.flagToIgnore(column));
            }
        }
        for (Column column : packSizes) {
            if (Objects.requireNonNullElse(row.peekNumber(column), 1.0) > 1) {
                row.faultOnce(
                        column,
                        "bundle",
                        "the count may be of packs of " + row.text(column) + "; multiply it or, if it"
                                + " is of single parts already, give " + table.flagToIgnore(column));
            }
        }
    }

    /** The same headings may stand over yes and no, which is then the state of the whole row. */
    private List<Column> counting(Column kind) {
        return table.candidates(kind).stream()
                .filter(column -> table.match(column) == Match.CHOSEN || Rivals.holdsNumbers(table, column))
                .toList();
    }

    private static long whole(Row row, Column column) {
        return Objects.requireNonNullElse(row.whole(column, Limits.SPARES), 0);
    }
}
