package io.fleetmend.intake.autopilot;

import io.fleetmend.intake.Flight;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a battery reports. Autopilots write 0 for what they do not know; here that is null.
 *
 * @param cycles its own count of charges
 * @param health in percent
 */
public record Battery(
        @Nullable String serial,
        @Nullable Integer cycles,
        @Nullable Integer health) {
    public static final Battery UNKNOWN = new Battery(null, null, null);

    private static final int ALL_ONES = 0xFFFF;
    private static final Pattern SERIAL = Pattern.compile("(?!(0+|-1|65535)$)[ -~]+");

    /** From the figures as they were sent. */
    public static Battery of(String serial, long cycles, long health) {
        String text = serial.strip();
        boolean blank = text.isEmpty() || !SERIAL.matcher(text).matches();
        return new Battery(
                blank ? null : text,
                cycles > 0 && cycles < ALL_ONES ? (int) cycles : null,
                health > 0 && health <= 100 ? (int) health : null);
    }

    public boolean isUnknown() {
        return serial == null && cycles == null && health == null;
    }

    /** This battery with a later report. Another serial is another battery, of which nothing earlier holds. */
    public Battery then(Battery later) {
        if (serial != null && later.serial != null && !serial.equals(later.serial)) {
            return later;
        }
        return new Battery(
                later.serial == null ? serial : later.serial,
                later.cycles == null ? cycles : later.cycles,
                later.health == null ? health : later.health);
    }

    /** Null without a serial, since nothing then says which part it is. */
    public Flight.@Nullable Pack pack(@Nullable String slot) {
        return serial == null
                ? null
                : new Flight.Pack(
                        serial,
                        slot,
                        cycles == null ? null : cycles.doubleValue(),
                        health == null ? null : health.doubleValue());
    }
}
