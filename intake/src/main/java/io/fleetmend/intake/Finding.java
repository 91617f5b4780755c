package io.fleetmend.intake;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that an autopilot flagged. It asks for a look at the drone, and says of no part that it has failed.
 *
 * @param id the id of its event: the same for this finding in any copy of the file
 * @param code its kind, such as {@code thrust-loss}
 * @param slot where to look, if the source tells
 * @param origin the file, for messages
 */
public record Finding(
        String id,
        Vehicle vehicle,
        Instant time,
        String code,
        String text,
        @Nullable String slot,
        String origin) {
    /** The same finding, on this vehicle. */
    public Finding on(Vehicle other) {
        return new Finding(id, other, time, code, text, slot, origin);
    }
}
