package io.fleetmend.intake;

import org.jspecify.annotations.Nullable;

/**
 * What a source knows of the machine that flew. It may know nothing.
 *
 * @param system the fleet's name for it, as the source spells it; null when the source has none
 * @param hardwareId the id of its flight controller, or its maker's serial
 */
public record Vehicle(@Nullable String system, @Nullable String hardwareId) {
    public static Vehicle named(String system) {
        return new Vehicle(system, null);
    }

    /** The best name that there is, for messages. */
    public String label() {
        return system != null ? system : hardwareId != null ? hardwareId : "(no id)";
    }
}
