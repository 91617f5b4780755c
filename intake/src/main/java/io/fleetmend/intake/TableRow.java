package io.fleetmend.intake;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What tells a row of a flight log from the other flights of its system.
 *
 * @param file the table that it is in
 */
public record TableRow(String file, String key) {
    /** The start of the id of every row's event. */
    public static final String ID_PREFIX = "flight-";

    /**
     * Stored by the service, so it must never change. It leaves out what a spreadsheet alters on saving (seconds, a
     * midnight added to a date) and what a user may correct before sending again (the zone, the cycles). Rows that
     * are alike in it add their number among them, from 1, after a bar.
     */
    public static String identity(LocalDate date, @Nullable LocalTime time, double hours) {
        return date + "|" + (time == null ? LocalTime.MIDNIGHT : time.truncatedTo(ChronoUnit.MINUTES)) + "|"
                + Math.round(hours * 3600);
    }

    /** The id of the event for the row of this system with this key. */
    public static String id(String system, String key) {
        return ID_PREFIX + UUID.nameUUIDFromBytes((system + "|" + key).getBytes(StandardCharsets.UTF_8));
    }
}
