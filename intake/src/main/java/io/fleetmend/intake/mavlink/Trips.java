package io.fleetmend.intake.mavlink;

import io.fleetmend.intake.autopilot.Sortie;
import io.fleetmend.intake.mavlink.Trip.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes flights of "in the air" and "on the ground", over a link that drops. Times are milliseconds of the vehicle's
 * clock, within one power-on.
 *
 * <p>A take-off or a landing that falls in a silence is put in its middle. ArduPilot's counter of flight time then
 * settles it: what the counter rose by, less what was heard, was flown in the silences.
 */
final class Trips {
    /** Heartbeats come once a second; more than this between two is a silence. */
    static final long GAP = 2_500;
    /** A link that stays down after a landing has usually lost its power, so no more than this is guessed. */
    private static final long LONGEST_GUESS = 15_000;
    /** Nobody lands and takes off again within a silence this short. */
    private static final long SURELY_FLOWN = 60_000;
    /** A longer silence between two reports from the air parts two flights. */
    private static final long LONGEST_BRIDGED = 1_800_000;
    /** The counter is stored, and sent, every 30 s. */
    private static final long COUNTER_WAIT = 35_000;
    /** The counter is in whole seconds, and a heartbeat is up to one late: less than this is no flight. */
    private static final long COUNTER_NOISE = 5_000;

    private static final long WORTH_CORRECTING = 1_000;
    private static final int MOST_KEPT = 20;

    /** Those that may still change, oldest first. */
    private final List<Trip> trips = new ArrayList<>();

    private boolean airborne;
    private boolean mayBounce;
    private long heard = -1;
    private long landed = -1;
    /** The counter's last value; -1 when there is none to start from. */
    private long counter = -1;

    private long certainSinceCounter;
    /** The longest silence since that value which began and ended on the ground. */
    private long missedFrom;

    private long missedLength;

    boolean airborne() {
        return airborne;
    }

    boolean isSilentAt(long time) {
        return heard >= 0 && time - heard > GAP;
    }

    void observe(long when, boolean up, boolean armed, long station) {
        long time = Math.max(when, heard);
        long gap = heard < 0 ? 0 : time - heard;
        if (airborne && up && gap > LONGEST_BRIDGED) {
            last().guess(Place.LANDING, gap / 2, LONGEST_GUESS);
            takeOff(time, gap / 2, station);
        } else if (airborne) {
            fly(last(), time, gap, up);
        } else if (up && !(mayBounce && time - landed < Sortie.BOUNCE_MILLIS)) {
            takeOff(time, gap, station);
        } else if (up) {
            last().lastHeard = time;
        } else if (gap > missedLength) {
            missedFrom = heard;
            missedLength = gap;
        }
        if (airborne && !up) {
            landed = time;
            mayBounce = gap <= GAP;
        }
        mayBounce &= armed && !up;
        airborne = up;
        heard = time;
    }

    /** Takes back the flight in progress, which was assumed from arming alone. */
    void retract() {
        if (airborne && last().told < 0 && last().length() < SURELY_FLOWN) {
            trips.remove(trips.size() - 1);
            airborne = false;
        }
    }

    /** Takes the counter's value; {@code fresh} unless it may be the one stored up to 30 s ago. */
    void count(long time, long millis, boolean fresh, long station) {
        boolean moving = airborne || (landed >= 0 && time - landed < COUNTER_WAIT);
        if (heard < 0 || isSilentAt(time) || (moving && !fresh)) {
            return;
        }
        long sinceHeard = airborne ? Math.max(0, time - heard) : 0;
        long unheard = millis - counter - certainSinceCounter - sinceHeard;
        long doubt = trips.stream().mapToLong(Trip::doubt).sum();
        // A counter that fell or leapt was reset, or is another board's.
        if (counter >= 0 && millis >= counter && unheard <= doubt + missedLength + COUNTER_NOISE) {
            trips.forEach(trip -> trip.settle(Math.max(0, Math.min(1, (double) unheard / Math.max(1, doubt)))));
            if (unheard - doubt >= COUNTER_NOISE && missedLength >= COUNTER_NOISE) {
                addMissed(Math.min(unheard - doubt, missedLength), station - (time - missedFrom));
            }
        } else if (doubt > 0) {
            // With no value from before the silences, their guesses stand.
            trips.forEach(
                    trip -> trip.gaps.replaceAll(gap -> new Trip.Gap(gap.place(), gap.flown(), gap.flown(), true)));
        }
        counter = millis;
        certainSinceCounter = -sinceHeard;
        missedLength = 0;
    }

    /** The next flight to report, or to report again with another length; null if there is none. */
    @Nullable
    Trip due(long time, long silence, boolean ending) {
        for (int i = 0; i < trips.size(); i++) {
            Trip trip = trips.get(i);
            boolean latest = i == trips.size() - 1;
            boolean open = latest && (airborne || mayBounce);
            boolean waiting = open
                    ? time - heard < (airborne ? silence : Sortie.BOUNCE_MILLIS)
                    : latest && counter >= 0 && trip.doubt() > 0 && time - landed < COUNTER_WAIT;
            if (waiting && !ending) {
                return null;
            }
            if (trip.told < 0 ? trip.length() > 0 : Math.abs(trip.length() - trip.told) >= WORTH_CORRECTING) {
                return trip;
            }
            if (!open && (counter < 0 || trip.doubt() == 0 || trips.size() > MOST_KEPT)) {
                trips.remove(i--);
            }
        }
        return null;
    }

    boolean isInAir(Trip trip) {
        return airborne && trips.indexOf(trip) == trips.size() - 1;
    }

    private void takeOff(long time, long gap, long station) {
        Trip trip = new Trip();
        trip.noticed = station;
        trip.firstHeard = time;
        trip.lastHeard = time;
        if (gap > GAP) {
            trip.guess(Place.TAKE_OFF, gap, Math.min(gap / 2, LONGEST_GUESS));
        }
        trips.add(trip);
    }

    private void fly(Trip trip, long time, long gap, boolean up) {
        if (!up && gap > GAP) {
            trip.guess(Place.LANDING, gap, Math.min(gap / 2, LONGEST_GUESS));
            return;
        }
        if (gap > SURELY_FLOWN && trip.gaps.size() < MOST_KEPT) {
            trip.guess(Place.AIR, gap, gap);
        } else {
            trip.certain += gap;
            certainSinceCounter += gap;
        }
        trip.lastHeard = time;
    }

    /** Its times are those of the whole silence, so that the onboard log's flight is seen to be the same. */
    private void addMissed(long length, long noticed) {
        Trip trip = new Trip();
        trip.noticed = noticed;
        trip.firstHeard = missedFrom;
        trip.lastHeard = missedFrom + missedLength;
        trip.certain = length;
        trips.add(0, trip);
    }

    private Trip last() {
        return trips.get(trips.size() - 1);
    }
}
