package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.When;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of when its flight was flown. With none of the three instants, only the day is known.
 *
 * @param moment a time that the row calls neither take-off nor landing
 * @param date as written, for the row's id
 * @param time as written, for the row's id
 */
record Timing(
        When day,
        @Nullable Instant takeOff,
        @Nullable Instant landing,
        @Nullable Instant moment,
        LocalDate date,
        @Nullable LocalTime time) {
    boolean isTimed() {
        return takeOff != null || landing != null || moment != null;
    }

    /** The first time that the row gives. */
    Instant anchor() {
        return takeOff != null ? takeOff : landing != null ? landing : moment != null ? moment : day.time();
    }

    /** Hours from take-off to landing, if the row gives both. */
    @Nullable
    Double span() {
        return takeOff == null || landing == null
                ? null
                : Duration.between(takeOff, landing).toSeconds() / 3600.0;
    }

    When when(double hours) {
        long seconds = Math.round(hours * 3600);
        if (takeOff != null) {
            return When.between(
                    takeOff, landing != null && landing.isAfter(takeOff) ? landing : takeOff.plusSeconds(seconds));
        }
        if (landing != null) {
            return When.between(landing.minusSeconds(seconds), landing);
        }
        return moment != null ? When.at(moment) : day;
    }
}
