package io.fleetmend.intake.autopilot;

import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import java.time.Instant;

/**
 * A concern that a vehicle with no name yet has raised.
 *
 * @param key the same whenever its source tells of it; the finding's id is made from it, so it must never change
 * @param time in milliseconds since 1970
 */
public record Flag(String key, long time, Concern concern) {
    public Finding finding(Vehicle vehicle, Flight.Source source, String origin) {
        String id = Sortie.id(source.word() + "-finding", key);
        return new Finding(id, vehicle, Instant.ofEpochMilli(time), concern.code(), concern.text(), null, origin);
    }
}
