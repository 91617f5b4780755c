package io.fleetmend.cli.input;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One row of a flight log.
 *
 * @param id the same for the same flight in any copy of the log, however it is sorted, saved or extended
 * @param time when it ended; the end of its day when the log gives no time
 */
public record Flight(
        String id,
        String system,
        Instant time,
        double hours,
        @Nullable Double cycles) {}
