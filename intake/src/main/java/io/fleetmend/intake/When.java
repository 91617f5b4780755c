package io.fleetmend.intake;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * When a flight was flown, as exactly as its source knows.
 *
 * @param from the take-off or the start of the day, inclusive; otherwise the same as {@code time}
 * @param time the time of its event, inclusive: the landing, or the best that is known in its place
 */
public record When(Precision precision, Instant from, Instant time) {
    private static final LocalTime END_OF_DAY = LocalTime.of(23, 59, 59);

    /** How much is known. */
    public enum Precision {
        /** Take-off and landing. */
        SPAN,
        /** One time of day, which may be the take-off or the landing. */
        MOMENT,
        /** The day alone. */
        DAY,
        /** Nothing in the source tells. The time is a stand-in, such as the date of the file. */
        GUESS
    }

    public When {
        if (from.isAfter(time)) {
            throw new IllegalArgumentException("a flight cannot land at " + time + ", before " + from);
        }
    }

    public static When between(Instant takeOff, Instant landing) {
        return new When(Precision.SPAN, takeOff, landing);
    }

    public static When at(Instant time) {
        return new When(Precision.MOMENT, time, time);
    }

    public static When on(LocalDate day, ZoneId zone) {
        return new When(
                Precision.DAY,
                day.atStartOfDay(zone).toInstant(),
                day.atTime(END_OF_DAY).atZone(zone).toInstant());
    }

    public static When guessed(Instant time) {
        return new When(Precision.GUESS, time, time);
    }

    /** Null unless it is really known. */
    public @Nullable Instant takeOff() {
        return precision == Precision.SPAN ? from : null;
    }

    /** Null unless it is really known. */
    public @Nullable Instant landing() {
        return precision == Precision.SPAN ? time : null;
    }
}
