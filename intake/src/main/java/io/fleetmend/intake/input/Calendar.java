package io.fleetmend.intake.input;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Reads how many days old something is, from a count or from a date. */
final class Calendar {
    private final Table table;
    private final Column count;
    private final Column date;
    private final LocalDate today;

    Calendar(Table table, Column count, Column date, LocalDate today) {
        this.table = table;
        this.count = count;
        this.date = date;
        this.today = today;
    }

    /** Null if the row does not say, or has a fault. Of a count and a date, the older holds: a count goes stale. */
    @Nullable
    Double days(Row row) {
        Double counted = row.isVoid(count) ? null : row.days(count);
        Moment moment = row.isVoid(date) ? null : row.moment(date);
        if (moment == null) {
            return counted;
        }
        if (moment.date().isAfter(today)) {
            row.refuse(date, "is in the future; give the day on which it was, or " + table.flagToIgnore(date));
            return null;
        }
        return Math.max(counted == null ? 0 : counted, (double) ChronoUnit.DAYS.between(moment.date(), today));
    }
}
