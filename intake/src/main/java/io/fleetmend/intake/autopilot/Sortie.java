package io.fleetmend.intake.autopilot;

import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.When;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * One flight of a vehicle that has no name yet. Times are in milliseconds since 1970.
 *
 * @param key the same whenever its source tells of it; the flight's id is made from it, so it must never change
 * @param dated false when the times are only a stand-in
 * @param batteries in the order of their numbers
 */
public record Sortie(String key, long takeOff, long landing, boolean dated, double seconds, List<Battery> batteries) {
    /** An aircraft that stays armed and is on the ground for less than this has bounced, and not landed. */
    public static final long BOUNCE_MILLIS = 3000;

    /** A clock that says a time outside 2010 to 2099 has not been set. */
    public static boolean isDate(long millis) {
        return millis >= 1_262_304_000_000L && millis < 4_102_444_800_000L;
    }

    static String id(String kind, String key) {
        return kind + "-" + UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8));
    }

    /** The same flight, so many milliseconds later. */
    public Sortie shifted(long millis) {
        return new Sortie(key, takeOff + millis, landing + millis, dated, seconds, batteries);
    }

    /** The fact, with each battery in the slot of its place in {@code slots}, as far as that goes. */
    public Flight flight(Vehicle vehicle, Flight.Source source, String origin, List<String> slots) {
        List<Flight.Pack> packs = new ArrayList<>();
        Set<String> serials = new HashSet<>();
        for (int i = 0; i < batteries.size(); i++) {
            Flight.Pack pack = batteries.get(i).pack(i < slots.size() ? slots.get(i) : null);
            if (pack != null && serials.add(pack.serial())) {
                packs.add(pack);
            }
        }
        Instant end = Instant.ofEpochMilli(landing);
        When when = dated ? When.between(Instant.ofEpochMilli(takeOff), end) : When.guessed(end);
        return new Flight(id(source.word(), key), vehicle, when, seconds, 1.0, packs, source, origin);
    }
}
