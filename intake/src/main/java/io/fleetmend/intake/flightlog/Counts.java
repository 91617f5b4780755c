package io.fleetmend.intake.flightlog;

import static io.fleetmend.intake.flightlog.FlightColumns.CYCLES;
import static io.fleetmend.intake.flightlog.FlightColumns.FLIGHTS;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cycles of a log's rows, and tells them from row numbers and from running totals. */
final class Counts {
    private static final String TOTAL = "total|cumulative|accumulated|lifetime|to date|csn|since";
    private static final String OF_A_PACK = "batt?(?:ery)?|pack|charge|discharges";

    /** A run of this many numbers is no coincidence. */
    private static final int SURE_RUN = 5;

    /** A count that starts this high and only rises is a total. */
    private static final int HIGH_COUNT = 5;

    /** More than so many cycles in a row, at more than so many an hour, are not those of one flight. */
    private static final int MANY = 10;

    private static final int MOST_AN_HOUR = 12;

    private final Table table;
    private final List<Entry> entries;
    private final Schedule schedule;
    private final Packs packs;
    private final List<Count> counts = new ArrayList<>();

    /** The steps of running totals, which serve only where no column has the row's own count. */
    private final List<Count> derived = new ArrayList<>();

    private @Nullable Count ofPacks;

    /** Values are by the entries' index, with NaN for an empty cell. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and one number a row is worth keeping unboxed.
    private record Count(Column column, double[] values) {}

    Counts(Table table, List<Entry> entries, Schedule schedule, Packs packs) {
        this.table = table;
        this.entries = entries;
        this.schedule = schedule;
        this.packs = packs;
        Stream.concat(table.candidates(CYCLES).stream(), table.candidates(FLIGHTS).stream())
                .filter(column -> table.match(column).compareTo(Match.NAMED) <= 0
                        || table.mostly(column, row -> row.peekNumber(column) != null))
                .forEach(this::judge);
        Count first = counts.isEmpty() ? null : counts.get(0);
        if (first != null && table.match(first.column()).compareTo(Match.NAMED) > 0) {
            counts.stream()
                    .filter(other ->
                            other.column().is(first.column()) && !Arrays.equals(other.values(), first.values()))
                    .findFirst()
                    .ifPresent(other -> table.fault(table.place(first.column()) + " and " + table.place(other.column())
                            + " give different counts; choose with "
                            + Stream.of(first, other)
                                    .map(count -> table.flagToRead(count.column(), first.column()))
                                    .collect(Collectors.joining(" or "))));
        }
        counts.addAll(derived);
    }

    /** Null where the row gives none. */
    @Nullable
    Double cycles(Entry entry, double hours) {
        for (Count count : counts) {
            double value = count.values()[entry.index()];
            if (value > MANY && value > MOST_AN_HOUR * hours && !table.isChosen(count.column())) {
                entry.row()
                        .faultOnce(
                                count.column(),
                                "many",
                                "is many for " + Schedule.spelt(hours) + "; if the column counts"
                                        + " each row's own, give " + table.flagToRead(count.column(), count.column())
                                        + "; if it is a total, give " + table.flagToIgnore(count.column()));
            }
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return null;
    }

    /** How many flights the row stands for; 1 unless a column says otherwise. */
    double flights(Entry entry) {
        return counts.stream()
                .filter(count -> count.column().is(FLIGHTS))
                .mapToDouble(count -> count.values()[entry.index()])
                .filter(value -> value >= 0)
                .findFirst()
                .orElse(1);
    }

    /** The battery's own count of charges. Apps write 0 where they do not know it. */
    @Nullable
    Double packCycles(Entry entry) {
        return ofPacks != null && ofPacks.values()[entry.index()] > 0 ? ofPacks.values()[entry.index()] : null;
    }

    private void judge(Column column) {
        Count count = new Count(
                column,
                entries.stream()
                        .mapToDouble(entry -> value(entry.row(), column))
                        .toArray());
        if (table.isChosen(column)) {
            counts.add(count);
            return;
        }
        Rise rise = Rise.of(schedule.drones(), count.values());
        double least =
                DoubleStream.of(count.values()).filter(value -> value > 0).min().orElse(0);
        double most =
                DoubleStream.of(count.values()).filter(value -> value > 0).max().orElse(0);
        String otherwise = "; if it counts each row's own, give " + table.flagToRead(column, column);
        if (packs.areNamed() && column.is(CYCLES) && isOfPacks(count, most)) {
            ofPacks = count;
            table.note(table.place(column) + " is read as each battery's own count of charges" + otherwise);
        } else if (table.numbersTheRows(column)
                && (entries.size() >= SURE_RUN || least >= HIGH_COUNT || table.says(column, "cycle|count|" + TOTAL))) {
            table.note(table.place(column) + " rises by one a row, so each row is one cycle" + otherwise);
        } else if (!rise.falls()
                && most > 1
                && (table.says(column, TOTAL)
                        || rise.isSteady()
                        || (least >= HIGH_COUNT && rise.onlyRises() && rise.creeps()))) {
            table.note(table.place(column) + " is a running total, so each row counts what it adds" + otherwise);
            derived.add(new Count(column, Rise.added(schedule.drones(), count.values())));
        } else if (table.numbersTheRows(column) && least == 1) {
            table.fault(table.place(column) + " may only number the rows; if so, give " + table.flagToIgnore(column)
                    + otherwise);
        } else if (column.is(FLIGHTS) && table.match(column) == Match.LAST_RESORT && most > 1) {
            table.fault(table.place(column) + " may count flights; if a row's length is their sum, give "
                    + table.flagToRead(column, FLIGHTS) + "; if it is that of each, give each a row; if it counts"
                    + " something else, give " + table.flagToIgnore(column));
        } else {
            counts.add(count);
        }
    }

    private boolean isOfPacks(Count count, double most) {
        Rise rise =
                Rise.of(Entry.grouped(entries, entry -> String.join("|", packs.serials(entry.row()))), count.values());
        return most > 1
                && !rise.falls()
                && (table.says(count.column(), OF_A_PACK) || (most > MANY && table.says(count.column(), "cycles?")));
    }

    private static double value(Row row, Column column) {
        Row.Use use = row.isVoid(column) ? null : row.use(column, false);
        if (use != null && use.unit() == Unit.HOURS) {
            row.fault(column, "is not in cycles; correct it");
        }
        return use == null ? Double.NaN : use.amount();
    }
}
