package io.fleetmend.intake.mavlink;

import io.fleetmend.intake.autopilot.Sortie;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's own time, in milliseconds. It follows the uptime that the vehicle sends, and the
 * listener's clock in between, so a stalled link, a fast replay or a corrected clock changes no flight's length.
 */
final class VehicleClock {
    /** Messages overtake one another by less than this. */
    private static final long DISORDER = 5_000;
    /** A backlog or a fast replay runs ahead of the listener by less than this from one message to the next. */
    private static final long LONGEST_LEAP = 120_000;
    /** After a silence this long, the vehicle may have been restarted. */
    private static final long SILENCE = 10_000;
    /** How long its uptime is then waited for. */
    private static final long PATIENCE = 2_000;

    private long now;
    private long station = -1;
    private long uptime = -1;
    private long stationAtUptime;
    private long timeAtUptime;
    private long doubtUntil;
    private @Nullable Long utcOffset;

    /** A frame has come at this time of the listener. */
    void heard(long stationMillis) {
        long passed = station < 0 ? 0 : Math.max(0, stationMillis - station);
        station = stationMillis;
        now += passed;
        if (passed > SILENCE && uptime >= 0) {
            doubtUntil = now + PATIENCE;
        }
    }

    /** Whether this uptime cannot belong to the power-on that has been followed so far. The date may be 0. */
    boolean isRestart(long uptimeMillis, long utcMillis) {
        if (utcOffset != null && Math.abs(utcMillis - uptimeMillis - (utcOffset + timeAtUptime - uptime)) < DISORDER) {
            // It was switched on at the same date, whatever the listener's clock did.
            return false;
        }
        long rise = uptimeMillis - uptime;
        long passed = Math.max(0, station - stationAtUptime);
        return uptime >= 0
                && rise != 0
                && (rise < -DISORDER
                        || rise > passed + LONGEST_LEAP
                        || (rise < passed - 2 * SILENCE && uptimeMillis < passed));
    }

    /** Whether the vehicle's next date should be waited for, since it tells a restart from a clock that was set. */
    boolean awaitsDate() {
        return utcOffset != null && inDoubt();
    }

    void restart() {
        uptime = -1;
        utcOffset = null;
    }

    /** An uptime that stands still is no clock. */
    void uptime(long uptimeMillis) {
        if (uptimeMillis > uptime) {
            if (uptime >= 0) {
                now = timeAtUptime + uptimeMillis - uptime;
            }
            uptime = uptimeMillis;
            timeAtUptime = now;
            stationAtUptime = station;
            doubtUntil = 0;
        }
    }

    void utc(long utcMillis) {
        if (Sortie.isDate(utcMillis)) {
            utcOffset = utcMillis - now;
        }
    }

    /** Between two uptimes it is an estimate, which the next one may take back. */
    long now() {
        return now;
    }

    /** What {@link #now} would be at this time of the listener. */
    long at(long stationMillis) {
        return now + Math.max(0, stationMillis - station);
    }

    /** -1 when the vehicle sends none. */
    long uptime() {
        return uptime;
    }

    long station() {
        return station;
    }

    /** Whether it is still open if the vehicle was restarted in a silence. */
    boolean inDoubt() {
        return now < doubtUntil;
    }

    boolean knowsUtc() {
        return utcOffset != null;
    }

    /** What makes a time of this clock one since 1970: by the vehicle's word, or else the listener's. */
    long offset() {
        return utcOffset == null ? station - now : utcOffset;
    }
}
