package io.fleetmend.intake.flightlog;

import static io.fleetmend.intake.flightlog.FlightColumns.FLOWN;
import static io.fleetmend.intake.flightlog.LengthColumn.LONG_FLIGHT_HOURS;

import io.fleetmend.intake.flightlog.LengthColumn.Reading;
import io.fleetmend.intake.flightlog.Schedule.Clash;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles how long each flight of a log was: from which column, and in which unit. */
final class Lengths {
    private static final String TOTAL =
            "total|cumulative|cum|accumulated|running|to date|lifetime|hobbs|tach|meter|ttaf|tsn|airframe";
    private static final String IN_THE_AIR = "air|airtime|airborne|flight|flying|flown|fly";
    private static final String ON_THE_GROUND_TOO =
            "block|motors?|engine|armed|mission|total|elapsed|log|session|run|operating|hobbs|tach";

    /** A log whose longest flight is shorter than this many hours is in another unit. */
    private static final double SHORTEST_LOG = 1 / 60.0;

    /** Of the time from take-off to landing, at least this share is spent in the air. It tells units apart. */
    private static final double LEAST_AIRBORNE = 0.125;

    private static final double SAME_LENGTH = 0.02;

    private final Table table;
    private final List<Entry> entries;
    private final Schedule schedule;
    private final double[] spans;
    private final boolean spanned;

    private Lengths(Table table, List<Entry> entries, Schedule schedule) {
        this.table = table;
        this.entries = entries;
        this.schedule = schedule;
        spans = entries.stream()
                .mapToDouble(entry -> Objects.requireNonNullElse(entry.timing().span(), Double.NaN))
                .toArray();
        spanned = IntStream.range(0, spans.length).anyMatch(i -> spans[i] > 0);
    }

    /** Hours by the entries' index. Throws the table's faults, if it has any. */
    static double[] read(Table table, List<Column> candidates, List<Entry> entries, Schedule schedule) {
        return new Lengths(table, entries, schedule).settle(candidates);
    }

    private double[] settle(List<Column> candidates) {
        List<LengthColumn> columns = columns(candidates);
        table.check();
        for (LengthColumn column : List.copyOf(columns)) {
            if (isRunningTotal(column, columns)) {
                columns.remove(column);
                table.note(
                        table.place(column.column) + " is a running total, and is not taken for the flights' lengths");
            }
        }
        if (columns.isEmpty() && !spanned) {
            throw table.refusal(
                    "nothing gives the lengths of the flights; add a column \"hours\" or the times of take-off"
                            + " and landing, or give --column hours=HEADING --unit hours=h, with min or s for h if need be");
        }
        List<Reading> readings =
                columns.stream().map(column -> inItsUnit(column, columns)).toList();
        Reading chosen = readings.isEmpty() ? null : choose(readings);
        double[] hours = new double[entries.size()];
        for (Entry entry : entries) {
            int i = entry.index();
            hours[i] = Stream.concat(Stream.ofNullable(chosen), readings.stream())
                    .mapToDouble(reading -> reading.hours()[i])
                    .filter(value -> !Double.isNaN(value))
                    .findFirst()
                    .orElse(spans[i]);
            if (Double.isNaN(hours[i])) {
                entry.row()
                        .fault(
                                chosen == null ? FlightColumns.LANDING : chosen.source().column,
                                "is empty, so the flight has no length; fill it in"
                                        + (chosen == null
                                                ? ""
                                                : " or, if such rows were not flown, give --blank hours=0"));
            }
        }
        table.check();
        checkFit(hours, chosen);
        return hours;
    }

    private List<LengthColumn> columns(List<Column> candidates) {
        List<LengthColumn> columns = new ArrayList<>();
        Stream<Column> spelt = table.others(FLOWN).stream()
                .filter(column -> candidates.isEmpty()
                        && !spanned
                        && table.mostly(
                                column,
                                row -> row.peek(column).matches(".*\\d ?(?:min|m ?\\d+ ?s).*")
                                        && row.peekLength(column) != null));
        Stream.concat(candidates.stream(), spelt)
                .filter(column -> table.match(column).compareTo(Match.NAMED) <= 0
                        || table.mostly(
                                column, row -> row.peekNumber(column) != null || row.peekLength(column) != null))
                .forEach(column -> columns.add(LengthColumn.read(table, column, entries)));
        LengthColumn sum = columns.size() == 2 ? columns.get(0).plus(columns.get(1)) : null;
        if (sum != null) {
            return new ArrayList<>(List.of(sum));
        }
        if (table.uses(FlightColumns.METER_START) && table.uses(FlightColumns.METER_END) && !table.isChosen(FLOWN)) {
            columns.add(LengthColumn.between(table, FlightColumns.METER_START, FlightColumns.METER_END, entries));
        }
        return columns;
    }

    /** Only beside something else that gives the lengths. A column that stands alone is judged by {@link #checkFit}. */
    private boolean isRunningTotal(LengthColumn column, List<LengthColumn> all) {
        List<double[]> others = all.stream()
                .filter(other -> !other.equals(column))
                .flatMap(other -> other.readings().stream().map(Reading::hours))
                .collect(Collectors.toCollection(ArrayList::new));
        if (spanned) {
            others.add(spans);
        }
        List<Reading> own = column.readings();
        if (others.isEmpty()
                || table.isChosen(FLOWN)
                || own.stream()
                        .anyMatch(reading -> others.stream()
                                .anyMatch(other -> agree(reading.hours(), other, reading.step() + SHORTEST_LOG)))) {
            return false;
        }
        Rise rise = Rise.of(schedule.drones(), own.get(0).hours());
        boolean possible = own.stream().anyMatch(this::fits) && own.get(0).longest() <= 24;
        if (table.says(column.column, TOTAL)
                && (!possible || (!rise.falls() && own.get(0).longest() > LONG_FLIGHT_HOURS))) {
            return true;
        }
        return rise.onlyRises()
                && own.stream()
                        .anyMatch(reading -> others.stream()
                                .anyMatch(other -> agree(
                                        Rise.added(schedule.drones(), reading.hours()), other, 2 * reading.step())));
    }

    private Reading inItsUnit(LengthColumn column, List<LengthColumn> all) {
        List<Reading> every = column.readings();
        if (column.isStated()) {
            return every.get(0);
        }
        List<Reading> possible = every.stream().filter(this::fits).toList();
        List<Reading> confirmed = possible.stream()
                .filter(reading -> (spanned && fillsSpans(reading))
                        || all.stream()
                                .filter(LengthColumn::isStated)
                                .map(other -> other.readings().get(0))
                                .anyMatch(other -> agree(reading, other)))
                .toList();
        if (confirmed.size() == 1) {
            return confirmed.get(0);
        }
        Reading hours = every.get(0);
        List<Reading> likely = possible.stream()
                .filter(reading -> reading.longest() >= SHORTEST_LOG)
                .toList();
        boolean asHours = possible.contains(hours) && (hours.longest() <= LONG_FLIGHT_HOURS || table.isChosen(FLOWN));
        if (likely.size() > 1 && !asHours) {
            refuseTotal(hours);
            throw table.refusal(table.place(column.column) + " gives no unit; give " + offers(likely));
        }
        Reading reading = asHours || likely.isEmpty() ? hours : likely.get(0);
        if (!asHours) {
            refuseTotal(hours);
        }
        List<Reading> rest = likely.stream()
                .filter(other -> other.measure() != reading.measure())
                .toList();
        if (!possible.isEmpty()) {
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
        if (readings.stream().skip(1).allMatch(other -> agree(first, other) || isComplement(first, other))) {
            return first;
        }
        List<Reading> airborne = readings.stream()
                .filter(reading -> !table.says(reading.source().column, ON_THE_GROUND_TOO))
                .toList();
        if (!airborne.isEmpty()
                && table.says(airborne.get(0).source().column, IN_THE_AIR)
                && airborne.stream().allMatch(other -> agree(airborne.get(0), other))) {
            table.note("the lengths are those of " + table.place(airborne.get(0).source().column)
                    + ", the time in the air");
            return airborne.get(0);
        }
        List<Reading> possible = readings.stream().filter(this::fits).toList();
        if (possible.isEmpty()) {
            return first;
        }
        throw table.refusal(readings.stream()
                        .map(reading -> table.place(reading.source().column))
                        .collect(Collectors.joining(" and "))
                + " give different lengths; for the time in the air, give "
                + possible.stream().map(reading -> flagToChoose(reading)).collect(Collectors.joining(" or ")));
    }

    private String flagToChoose(Reading reading) {
        Column column = reading.source().column;
        if (column.is(FlightColumns.METER_END)) {
            return "--column hours=";
        }
        return table.flagToRead(column, FLOWN) + (reading.source().isStated() ? "" : " " + reading.unitFlag());
    }

    private void checkFit(double[] hours, @Nullable Reading chosen) {
        List<Clash> clashes = schedule.clashes(hours, chosen == null ? 0 : chosen.step());
        if (chosen != null && !(spanned && clashes.isEmpty())) {
            refuseTotal(chosen);
        }
        List<Reading> instead = chosen == null || clashes.isEmpty()
                ? List.of()
                : chosen.source().everyReading().stream()
                        .filter(reading ->
                                reading.measure() != chosen.measure() && clashes.size() * 3 >= entries.size())
                        .filter(reading -> fits(reading) && reading.longest() >= SHORTEST_LOG)
                        .toList();
        for (Clash clash : instead.isEmpty() ? clashes : clashes.subList(0, 1)) {
            clash.entry()
                    .row()
                    .fault(
                            chosen == null ? FlightColumns.LANDING : chosen.source().column,
                            clash.why() + "; correct the times or the length"
                                    + (instead.isEmpty() ? "" : ", or give " + offers(instead)));
        }
        table.check();
        for (Entry entry : entries) {
            if (hours[entry.index()] > 24 && !isVouchedFor()) {
                entry.row()
                        .fault(
                                chosen == null ? FlightColumns.LANDING : chosen.source().column,
                                Schedule.spelt(hours[entry.index()])
                                        + " is long for one flight; if it is a meter reading or in"
                                        + " another unit, correct the table"
                                        + (chosen == null
                                                ? ""
                                                : "; if so much was flown since the row before, give "
                                                        + chosen.unitFlag()));
                table.check();
            }
        }
    }

    /** A running total by itself does not tell the length of a drone's first flight. */
    private void refuseTotal(Reading reading) {
        Column column = reading.source().column;
        Rise rise = Rise.of(schedule.drones(), reading.hours());
        boolean large = reading.source().isStated()
                ? reading.longest() > LONG_FLIGHT_HOURS
                : rise.steps() > 1 && !fits(reading) && hasFractions(reading);
        boolean total = column.is(FLOWN)
                && rise.onlyRises()
                && (table.says(column, TOTAL) || (rise.isSteady() && rise.multiplies()) || (large && rise.creeps()));
        if (total && !(isVouchedFor() && fits(reading))) {
            throw table.refusal(table.place(column) + " only ever rises, like a running total; add a column with the"
                    + " length of each flight, or its take-off and landing"
                    + (fits(reading) && reading.source().isStated() && reading.longest() <= LONG_FLIGHT_HOURS
                            ? "; if each value is the length of one flight, give " + table.flagToRead(column, FLOWN)
                            : ""));
        }
    }

    private static boolean hasFractions(Reading reading) {
        return IntStream.range(0, reading.hours().length).anyMatch(i -> reading.hours()[i] % 1 > 0);
    }

    private boolean isVouchedFor() {
        return table.isChosen(FLOWN) || table.isUnitGiven(FLOWN);
    }

    private boolean fits(Reading reading) {
        return schedule.clashes(reading.hours(), reading.step()).isEmpty();
    }

    private boolean fillsSpans(Reading reading) {
        return IntStream.range(0, spans.length)
                        .filter(i -> spans[i] > 0 && !Double.isNaN(reading.hours()[i]))
                        .map(i -> reading.hours()[i] >= LEAST_AIRBORNE * spans[i] ? 1 : -1)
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

    /** Whether no row fills both. */
    private static boolean isComplement(Reading a, Reading b) {
        return IntStream.range(0, a.hours().length).allMatch(i -> Double.isNaN(a.hours()[i] + b.hours()[i]));
    }

    private static boolean agree(Reading a, Reading b) {
        return agree(a.hours(), b.hours(), Math.max(a.step(), b.step()));
    }

    /** Whether some row has both, and every such row has them alike. */
    private static boolean agree(double[] a, double[] b, double step) {
        int[] both = IntStream.range(0, a.length)
                .filter(i -> !Double.isNaN(a[i] + b[i]))
                .toArray();
        return both.length > 0
                && IntStream.of(both).allMatch(i -> Math.abs(a[i] - b[i]) <= step * 1.001 + SAME_LENGTH * b[i]);
    }
}
