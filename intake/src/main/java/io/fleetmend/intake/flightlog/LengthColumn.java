package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Length;
import io.fleetmend.intake.table.Length.Form;
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that may hold the lengths of the flights, and the units in which it can be read. */
final class LengthColumn {
    /** Few drones fly longer, so a larger number without a unit may well be minutes. */
    static final double LONG_FLIGHT_HOURS = 3;

    /** A tenth of an hour. Nobody rounds a flight more coarsely. */
    private static final double COARSEST_STEP = 0.1;

    /** A thousand years. Longer lengths are held at this, so that their times stay in range. */
    private static final double MOST_HOURS = 8760 * 1000;

    /** Two columns for one length differ by no more than this share, besides their rounding. */
    private static final double SAME_LENGTH = 0.02;

    final Column column;
    private final List<@Nullable Length> written;
    private final Measure stated;
    private @Nullable List<Reading> readings;

    /**
     * The column in one unit.
     *
     * @param source null for the times from take-off to landing
     * @param hours by the entries' index; NaN for an empty cell
     * @param step by how many hours a length may have been rounded
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and one number a row is worth keeping unboxed.
    record Reading(@Nullable LengthColumn source, Measure measure, double[] hours, double step) {
        Column column() {
            return source == null ? FlightColumns.LANDING : source.column;
        }

        /** Whether some row has both, and every such row has them alike. */
        boolean agreesWith(Reading other) {
            double slack = Math.max(step, other.step) * 1.001;
            return !sharesNoRowWith(other)
                    && IntStream.range(0, hours.length)
                            .noneMatch(i -> Math.abs(hours[i] - other.hours[i]) > slack + SAME_LENGTH * other.hours[i]);
        }

        boolean sharesNoRowWith(Reading other) {
            return IntStream.range(0, hours.length).allMatch(i -> Double.isNaN(hours[i] + other.hours[i]));
        }

        double longest() {
            return DoubleStream.of(hours).filter(value -> value > 0).max().orElse(0);
        }

        /** The flag that has the column read like this. */
        String unitFlag() {
            return "--unit hours="
                    + switch (measure) {
                        case MINUTES -> source != null && source.has(Form.NUMBER) ? "min" : "min:sec";
                        case SECONDS -> "s";
                        case MILLISECONDS -> "ms";
                        default -> "h";
                    };
        }
    }

    private LengthColumn(Column column, List<@Nullable Length> written, Measure stated) {
        this.column = column;
        this.written = written;
        this.stated = stated;
    }

    /** A cell that is no length is a fault, unless the table can spare the column. */
    static LengthColumn read(Table table, Column column, List<Entry> entries, boolean spare) {
        Measure measure = table.measure(column);
        if (measure != Measure.UNSTATED && !measure.isTime()) {
            throw table.refusal(table.place(column) + " is not in hours, minutes or seconds; convert it");
        }
        List<@Nullable Length> written = new ArrayList<>();
        for (Entry entry : entries) {
            Row row = entry.row();
            boolean passed =
                    row.isVoid(column) || (spare && row.peekNumber(column) == null && row.peekLength(column) == null);
            written.add(passed ? null : row.length(column));
        }
        return new LengthColumn(column, written, measure);
    }

    /** The differences of an hour meter's readings before and after each flight. */
    static LengthColumn between(Table table, Column start, Column end, List<Entry> entries) {
        List<@Nullable Length> written = new ArrayList<>();
        for (Entry entry : entries) {
            Row row = entry.row();
            Row.Use before = row.isVoid(start) ? null : row.use(start, false);
            Row.Use after = row.isVoid(end) ? null : row.use(end, false);
            double hours = before == null || after == null ? Double.NaN : after.amount() - before.amount();
            if (hours < 0) {
                row.refuse(end, "is below the reading before the flight; correct it");
            }
            written.add(hours >= 0 ? new Length(Form.SPELT, Math.rint(hours * 3600) / 3600, COARSEST_STEP) : null);
        }
        return new LengthColumn(end, written, Measure.HOURS);
    }

    /** Whole hours in this column and the minutes left over in that one. */
    @Nullable
    LengthColumn plus(LengthColumn minutes) {
        if (stated != Measure.HOURS
                || minutes.stated != Measure.MINUTES
                || !Stream.concat(cells(), minutes.cells())
                        .allMatch(cell -> cell.form() == Form.NUMBER && cell.step() == 1)
                || minutes.cells().anyMatch(cell -> cell.amount() >= 60)) {
            return null;
        }
        List<@Nullable Length> sums = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            Length whole = written.get(i);
            Length rest = minutes.written.get(i);
            double sum = (whole == null ? 0 : whole.amount()) + (rest == null ? 0 : rest.amount() / 60);
            sums.add(whole == null && rest == null ? null : new Length(Form.SPELT, sum, 1 / 60.0));
        }
        return new LengthColumn(column, sums, Measure.HOURS);
    }

    /** Whether the heading, a flag or the cells themselves tell the unit. */
    boolean isStated() {
        return stated != Measure.UNSTATED
                || (cells().allMatch(cell -> cell.isPlain() || cell.amount() == 0) && !mayBeShifted());
    }

    /** The one that is stated, or else all that the form of the cells allows, hours first. */
    List<Reading> readings() {
        if (readings == null) {
            readings = isStated() ? List.of(in(stated == Measure.UNSTATED ? Measure.HOURS : stated)) : everyReading();
        }
        return readings;
    }

    List<Reading> everyReading() {
        return Stream.of(Measure.HOURS, Measure.MINUTES, Measure.SECONDS)
                .limit(has(Form.NUMBER) ? 3 : has(Form.TWO_PARTS) || mayBeShifted() ? 2 : 1)
                .map(this::in)
                .toList();
    }

    private Reading in(Measure measure) {
        boolean shifted = measure != Measure.HOURS && mayBeShifted();
        double[] hours = new double[written.size()];
        double step = COARSEST_STEP;
        for (int i = 0; i < hours.length; i++) {
            Length cell = written.get(i);
            if (cell == null) {
                hours[i] = Double.NaN;
                continue;
            }
            Length length = shifted && cell.form() == Form.THREE_PARTS
                    ? new Length(Form.TWO_PARTS, cell.amount(), 1 / 60.0)
                    : cell;
            hours[i] = Math.min(MOST_HOURS, length.hours(measure));
            step = Math.min(step, new Length(length.form(), length.step(), 0).hours(measure));
        }
        return new Reading(this, measure, hours, step);
    }

    /** A spreadsheet takes 18:20, typed for minutes and seconds, as hours, and saves it as 18:20:00. */
    private boolean mayBeShifted() {
        List<Length> clocks =
                cells().filter(cell -> cell.form() == Form.THREE_PARTS).toList();
        return clocks.stream().allMatch(cell -> Math.round(cell.amount() * 3600) % 60 == 0)
                && clocks.stream().anyMatch(cell -> cell.amount() > LONG_FLIGHT_HOURS);
    }

    private boolean has(Form form) {
        return cells().anyMatch(cell -> cell.form() == form && cell.amount() > 0);
    }

    private Stream<Length> cells() {
        return written.stream().filter(Objects::nonNull);
    }
}
