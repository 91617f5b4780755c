package io.fleetmend.intake.mavlink;

import java.util.ArrayList;
import java.util.List;

/** A flight as far as it has been heard, in milliseconds of the vehicle's clock. */
final class Trip {
    /** Where in a flight a silence fell. */
    enum Place {
        TAKE_OFF,
        AIR,
        LANDING
    }

    /**
     * A silence of which an unknown part was flown.
     *
     * @param flown the part that is counted: a guess, until the autopilot's counter has settled it
     */
    record Gap(Place place, long length, long flown, boolean settled) {}

    /** When the listener first knew of it, on its own clock. */
    long noticed;

    long firstHeard;
    long lastHeard;
    long certain;
    List<Gap> gaps = new ArrayList<>();
    /** Its length when it was last reported; -1 before that. */
    long told = -1;

    int revision;
    /** What made its times dates when it was first reported. */
    long offset;

    long length() {
        return certain + gaps.stream().mapToLong(Gap::flown).sum();
    }

    long takeOff() {
        return firstHeard - flown(Place.TAKE_OFF);
    }

    long landing() {
        return lastHeard + flown(Place.LANDING);
    }

    /** The length of the silences that are still guessed. */
    long doubt() {
        return gaps.stream().filter(gap -> !gap.settled).mapToLong(Gap::length).sum();
    }

    void guess(Place place, long length, long flown) {
        gaps.add(new Gap(place, length, flown, false));
    }

    /** This share of each guessed silence was flown. */
    void settle(double share) {
        gaps.replaceAll(
                gap -> gap.settled ? gap : new Gap(gap.place, gap.length, Math.round(share * gap.length), true));
    }

    private long flown(Place place) {
        return gaps.stream()
                .filter(gap -> gap.place == place)
                .mapToLong(Gap::flown)
                .sum();
    }
}
