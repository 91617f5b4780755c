package io.fleetmend.intake.flightlog;

import static io.fleetmend.intake.flightlog.FlightColumns.FLOWN;
import static io.fleetmend.intake.flightlog.LengthColumn.LONG_FLIGHT_HOURS;

import io.fleetmend.intake.flightlog.LengthColumn.Reading;
import io.fleetmend.intake.flightlog.Schedule.Clash;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles how long each flight of a log was: from which column, and in which unit. */
final class Lengths {
    private static final String IN_THE_AIR = "air|airtime|airborne|flight|flying|flown|fly";
    private static final String ON_THE_GROUND_TOO =
            "block|motors?|engine|armed|mission|total|elapsed|log|session|run|operating|hobbs|tach";

    /** In hours. A log whose longest flight is shorter is in another unit, and times are often cut to it. */
    private static final double MINUTE = 1 / 60.0;

    /** Of the time from take-off to landing, at least this share is spent in the air. It tells units apart. */
    private static final double LEAST_AIRBORNE = 0.125;

    private final Table table;
    private final List<Entry> entries;
    private final Schedule schedule;
    private final Totals totals;

    /** From take-off to landing. */
    private final Reading spans;

    private final boolean spanned;

    private Lengths(Table table, List<Entry> entries, Schedule schedule) {
        this.table = table;
        this.entries = entries;
        this.schedule = schedule;
        totals = new Totals(table, schedule);
        double[] hours = entries.stream()
                .mapToDouble(entry -> Objects.requireNonNullElse(entry.timing().span(), Double.NaN))
                .toArray();
        spans = new Reading(null, Measure.HOURS, hours, MINUTE);
        spanned = spans.longest() > 0;
    }

    /** Hours by the entries' index. Throws the table's faults, if it has any. */
    static double[] read(Table table, List<Column> candidates, List<Entry> entries, Schedule schedule) {
        return new Lengths(table, entries, schedule).settle(candidates);
    }

    private double[] settle(List<Column> candidates) {
        List<LengthColumn> columns = columns(candidates);
        table.check();
        dropTotals(columns);
        if (columns.isEmpty() && !spanned) {
            throw table.refusal(
                    "nothing gives the lengths of the flights; add a column \"hours\" or the times of take-off"
                            + " and landing, or give --column hours=HEADING --unit hours=h, with min or s for h if need be");
        }
        List<Reading> readings =
                columns.stream().map(column -> inItsUnit(column, columns)).toList();
        Reading chosen = readings.isEmpty() ? spans : choose(readings);
        double[] hours = chosen.hours().clone();
        for (Entry entry : entries) {
            int i = entry.index();
            for (int other = 0; other < readings.size() && Double.isNaN(hours[i]); other++) {
                hours[i] = readings.get(other).hours()[i];
            }
            if (Double.isNaN(hours[i]) && spans.hours()[i] >= 0) {
                hours[i] = spans.hours()[i];
                table.note("where " + table.place(chosen.column())
                        + " is empty, the time from take-off to landing is read");
            } else if (Double.isNaN(hours[i])) {
                entry.row()
                        .fault(
                                chosen.column(),
                                "the flight has no length; fill it in"
                                        + (readings.isEmpty()
                                                ? ""
                                                : " or, if such rows were not flown, give --blank hours=0"));
            }
        }
        table.check();
        checkFit(hours, chosen);
        checkLong(hours, chosen);
        return hours;
    }

    private List<LengthColumn> columns(List<Column> candidates) {
        Stream<Column> spelt = table.others(FLOWN).stream()
                .filter(column -> candidates.isEmpty()
                        && !spanned
                        && table.mostly(
                                column,
                                row -> row.peek(column).matches(".*\\d ?(?:min|m ?\\d+ ?s).*")
                                        && row.peekLength(column) != null));
        List<Column> likely = Stream.concat(candidates.stream(), spelt)
                .filter(column -> table.match(column).compareTo(Match.NAMED) <= 0
                        || table.mostly(
                                column, row -> row.peekNumber(column) != null || row.peekLength(column) != null))
                .toList();
        List<LengthColumn> columns = new ArrayList<>();
        for (Column column : likely) {
            // A broken cell in a column of totals should not stop the flights beside it.
            boolean spare = (spanned || likely.size() > 1) && table.says(column, Totals.PERHAPS);
            columns.add(LengthColumn.read(table, column, entries, spare));
        }
        LengthColumn sum = columns.size() == 2 ? columns.get(0).plus(columns.get(1)) : null;
        if (sum != null) {
            return new ArrayList<>(List.of(sum));
        }
        if (table.uses(FlightColumns.METER_START) && table.uses(FlightColumns.METER_END) && !table.isChosen(FLOWN)) {
            columns.add(LengthColumn.between(table, FlightColumns.METER_START, FlightColumns.METER_END, entries));
        }
        return columns;
    }

    /** Headings that say "total" are judged first, so that the last column left is the likeliest. */
    private void dropTotals(List<LengthColumn> columns) {
        List<LengthColumn> suspects = columns.stream()
                .filter(column -> !table.isChosen(FLOWN))
                .sorted(Comparator.comparing(column -> !table.says(column.column, Totals.PERHAPS)))
                .toList();
        for (LengthColumn column : suspects) {
            List<Reading> others = Stream.concat(
                            columns.stream()
                                    .filter(other -> !other.equals(column))
                                    .flatMap(other -> likelyOrAll(other).stream()),
                            Stream.of(spans).filter(all -> spanned))
                    .toList();
            if (totals.isBeside(column, column.readings(), others)) {
                columns.remove(column);
                table.note(
                        table.place(column.column) + " is a running total, and is not taken for the flights' lengths");
            }
        }
    }

    private List<Reading> likely(List<Reading> readings) {
        return readings.stream()
                .filter(reading -> reading.longest() >= MINUTE && schedule.fits(reading))
                .toList();
    }

    private List<Reading> likelyOrAll(LengthColumn column) {
        List<Reading> likely = likely(column.readings());
        return likely.isEmpty() ? column.readings() : likely;
    }

    private Reading inItsUnit(LengthColumn column, List<LengthColumn> all) {
        List<Reading> every = column.readings();
        Reading hours = every.get(0);
        if (column.isStated()) {
            return hours;
        }
        List<Reading> stated = all.stream()
                .filter(LengthColumn::isStated)
                .map(other -> other.readings().get(0))
                .toList();
        List<Reading> confirmed = every.stream()
                .filter(reading -> schedule.fits(reading)
                        && (fillsSpans(reading) || stated.stream().anyMatch(reading::agreesWith)))
                .toList();
        if (confirmed.size() == 1) {
            return confirmed.get(0);
        }
        List<Reading> likely = likely(every);
        boolean asHours = schedule.fits(hours) && (hours.longest() <= LONG_FLIGHT_HOURS || table.isChosen(FLOWN));
        if (!asHours) {
            totals.refuseAlone(column, hours, isVouchedFor());
        }
        if (likely.size() > 1 && !asHours) {
            throw table.refusal(table.place(column.column) + " gives no unit; give " + offers(likely));
        }
        Reading reading = asHours || likely.isEmpty() ? hours : likely.get(0);
        List<Reading> rest = likely.stream()
                .filter(other -> other.measure() != reading.measure())
                .toList();
        if (asHours || !likely.isEmpty()) {
            table.note(table.place(column.column) + " gives no unit, and is read as "
                    + reading.measure().name().toLowerCase(Locale.ROOT)
                    + (rest.isEmpty()
                            ? ", in which alone its flights are likely"
                            : "; if it is not, give " + offers(rest)));
        }
        return reading;
    }

    /** Lengths that differ are both right if only one of them is the time in the air. */
    private Reading choose(List<Reading> readings) {
        Reading first = readings.get(0);
        if (readings.stream().skip(1).allMatch(other -> first.agreesWith(other) || first.sharesNoRowWith(other))) {
            return first;
        }
        List<Reading> airborne = readings.stream()
                .filter(reading -> !table.says(reading.column(), ON_THE_GROUND_TOO))
                .toList();
        if (!airborne.isEmpty()
                && table.says(airborne.get(0).column(), IN_THE_AIR)
                && airborne.stream().allMatch(airborne.get(0)::agreesWith)) {
            table.note("the lengths are those of " + table.place(airborne.get(0).column()) + ", the time in the air");
            return airborne.get(0);
        }
        List<Reading> possible = readings.stream().filter(schedule::fits).toList();
        if (possible.isEmpty()) {
            return first;
        }
        throw table.refusal(
                readings.stream().map(reading -> table.place(reading.column())).collect(Collectors.joining(" and "))
                        + " give different lengths; for the time in the air, give "
                        + possible.stream().map(this::flagToChoose).collect(Collectors.joining(" or ")));
    }

    private String flagToChoose(Reading reading) {
        boolean stated = reading.source() == null || reading.source().isStated();
        return reading.column().is(FLOWN)
                ? table.flagToRead(reading.column(), FLOWN) + (stated ? "" : " " + reading.unitFlag())
                : "--column hours=";
    }

    /** Another unit is offered only if so many rows clash that the fault cannot be theirs, and none does in it. */
    private void checkFit(double[] hours, Reading chosen) {
        LengthColumn source = chosen.source();
        List<Clash> clashes = schedule.clashes(hours, source == null ? 0 : chosen.step());
        if (source != null && !(spanned && clashes.isEmpty())) {
            totals.refuseAlone(source, chosen, isVouchedFor());
        }
        List<Reading> instead = source == null || clashes.isEmpty() || 3 * clashes.size() < entries.size()
                ? List.of()
                : likely(source.everyReading());
        for (Clash clash : instead.isEmpty() ? clashes : clashes.subList(0, 1)) {
            clash.entry()
                    .row()
                    .fault(
                            chosen.column(),
                            clash.why() + "; correct the times or the length"
                                    + (instead.isEmpty() ? "" : ", or give " + offers(instead)));
        }
        table.check();
    }

    private void checkLong(double[] hours, Reading chosen) {
        entries.stream()
                .filter(entry -> hours[entry.index()] > 24 && !isVouchedFor())
                .limit(1)
                .forEach(entry -> entry.row()
                        .fault(
                                chosen.column(),
                                Schedule.spelt(hours[entry.index()])
                                        + " is long for one flight; if it is a meter reading or in another"
                                        + " unit, correct the table; if so much was flown since the row before, give "
                                        + chosen.unitFlag()));
        table.check();
    }

    private boolean isVouchedFor() {
        return table.isChosen(FLOWN) || table.isUnitGiven(FLOWN);
    }

    private boolean fillsSpans(Reading reading) {
        double[] span = spans.hours();
        return IntStream.range(0, span.length)
                        .filter(i -> span[i] > 0 && !Double.isNaN(reading.hours()[i]))
                        .map(i -> reading.hours()[i] >= LEAST_AIRBORNE * span[i] ? 1 : -1)
                        .sum()
                > 0;
    }

    /** The likely ones first. */
    private static String offers(List<Reading> readings) {
        return readings.stream()
                .sorted(Comparator.comparing(reading -> reading.longest() > LONG_FLIGHT_HOURS))
                .map(Reading::unitFlag)
                .collect(Collectors.joining(" or "));
    }
}
