package io.fleetmend.intake.flightlog;

import static io.fleetmend.intake.flightlog.FlightColumns.FLOWN;
import static io.fleetmend.intake.flightlog.LengthColumn.LONG_FLIGHT_HOURS;

import io.fleetmend.intake.flightlog.LengthColumn.Reading;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Table;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells a running total of hours from the lengths of flights. */
final class Totals {
    /** Words that mean a total over all flights. "Total" alone may also be that of one. */
    private static final String SURELY =
            "cumulative|cum|accumulated|running|to date|lifetime|hobbs|tach|meter|ttaf|tsn|airframe";

    static final String PERHAPS = "total|" + SURELY;

    /** A flight's time on the ground is less than its time in the air, so a total of one flight is at most this many times that. */
    private static final double WITH_GROUND = 2;

    /** A run of this many rises is no coincidence. */
    private static final int LONG_RUN = 3;

    private final Table table;
    private final Schedule schedule;

    Totals(Table table, Schedule schedule) {
        this.table = table;
        this.schedule = schedule;
    }

    /** Whether the column is a total, where other columns or the times give these lengths. */
    boolean isBeside(LengthColumn column, List<Reading> own, List<Reading> others) {
        if (!column.column.is(FLOWN)
                || others.isEmpty()
                || own.stream().anyMatch(reading -> others.stream().anyMatch(reading::agreesWith))) {
            return false;
        }
        boolean possible = own.stream().anyMatch(this::isPossible);
        if (table.says(column.column, SURELY)
                || (!possible && others.stream().anyMatch(other -> other.source() != null && isPossible(other)))) {
            return true;
        }
        if (table.says(column.column, PERHAPS)
                && (!possible
                        || others.stream()
                                .anyMatch(other -> own.stream().allMatch(reading -> towersOver(reading, other))))) {
            return true;
        }
        return Rise.of(schedule.drones(), own.get(0).hours()).onlyRises()
                && own.stream().anyMatch(total -> others.stream().anyMatch(other -> sumsUp(total, other)));
    }

    private boolean sumsUp(Reading total, Reading other) {
        Reading steps = new Reading(
                total.source(), total.measure(), Rise.added(schedule.drones(), total.hours()), 2 * total.step());
        return isNeverBelow(total, other) && steps.agreesWith(other);
    }

    private static boolean isNeverBelow(Reading total, Reading other) {
        double slack = Math.max(total.step(), other.step());
        return IntStream.range(0, total.hours().length).noneMatch(i -> total.hours()[i] + slack < other.hours()[i]);
    }

    /** A running total by itself does not tell the length of a drone's first flight. */
    void refuseAlone(LengthColumn source, Reading reading, boolean vouchedFor) {
        Column column = source.column;
        Rise rise = Rise.of(schedule.drones(), reading.hours());
        boolean fits = schedule.fits(reading);
        boolean large = source.isStated()
                ? reading.longest() > (rise.steps() < LONG_RUN ? LONG_FLIGHT_HOURS : 1)
                : rise.steps() > 1 && !fits && DoubleStream.of(reading.hours()).anyMatch(hours -> hours % 1 > 0);
        boolean numbering =
                table.numbersTheRows(column) && table.rows().get(0).peek(column).equals("1");
        boolean total = rise.onlyRises()
                && (table.says(column, PERHAPS) || (rise.isSteady() && rise.multiplies()) || (large && rise.creeps()));
        if (column.is(FLOWN) && (total || numbering) && !(vouchedFor && fits)) {
            throw table.refusal(table.place(column) + " only ever rises, like a running total or the number of the row;"
                    + " add a column with the length of each flight, or its take-off and landing"
                    + (fits && source.isStated() && reading.longest() <= LONG_FLIGHT_HOURS
                            ? "; if each value is the length of one flight, give " + table.flagToRead(column, FLOWN)
                            : ""));
        }
    }

    private boolean isPossible(Reading reading) {
        return reading.longest() <= 24 && schedule.fits(reading);
    }

    /** Whether it is never less than the other, and somewhere far more. */
    private static boolean towersOver(Reading total, Reading other) {
        double[] a = total.hours();
        double[] b = other.hours();
        return isNeverBelow(total, other)
                && IntStream.range(0, a.length).anyMatch(i -> a[i] > WITH_GROUND * b[i] + total.step());
    }
}
