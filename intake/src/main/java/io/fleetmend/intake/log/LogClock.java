package io.fleetmend.intake.log;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The time since boot in an onboard log, in microseconds that never go back. One wrong bit can put a record years
 * ahead, and some records are far older than their place in the file. So a leap counts only if the next record bears
 * it out, and a stale record happens now.
 */
final class LogClock {
    /** Records of different kinds are out of order by less than this. */
    static final long STEP = 10_000_000;
    /** In a log with fewer records than this, a leap at the very end is as likely as any other. */
    private static final int SPARSE = 100;

    private static final long DAY = 86_400_000_000L;
    private static final long LONGEST_PAUSE = 30 * DAY;
    /** Simulators count from 1970; nothing counts past this. */
    private static final long LATEST = 1L << 53;

    private final LongConsumer leaps;
    private long start = -1;
    private long now = -1;
    private long records;
    private long leap = -1;
    private @Nullable LongConsumer waiting;

    /** {@code leaps} is told of each leap that is borne out, with its end, while {@link #now} is still its start. */
    LogClock(LongConsumer leaps) {
        this.leaps = leaps;
    }

    /** Takes a record's time, and runs its effect at the time that it is believed to have. */
    void at(long time, @Nullable LongConsumer effect) {
        records++;
        if (leap >= 0) {
            resolve(time >= leap - STEP && time - leap < DAY && (now < 0 || leap - now < LONGEST_PAUSE));
        }
        if (time < 0 || time >= LATEST) {
            here(effect);
        } else if (now < 0 || time - now > STEP) {
            leap = time;
            waiting = effect;
        } else {
            long before = now;
            now = Math.max(now, time);
            if (effect != null) {
                effect.accept(time > before - STEP ? Math.max(time, start) : now);
            }
        }
    }

    /** Runs the effect of a record that has no time of its own. */
    void here(@Nullable LongConsumer effect) {
        if (leap >= 0 && waiting == null) {
            waiting = effect;
        } else if (effect != null) {
            if (leap >= 0) {
                resolve(now < 0 || leap - now < DAY);
            }
            effect.accept(Math.max(now, 0));
        }
    }

    /** The log has ended. */
    void finish() {
        if (leap >= 0) {
            resolve(now < 0 || (records < SPARSE && leap - now < DAY));
        }
    }

    /** -1 before the first time. */
    long now() {
        return now;
    }

    long start() {
        return Math.max(start, 0);
    }

    private void resolve(boolean real) {
        if (real) {
            if (now < 0) {
                start = leap;
            } else {
                leaps.accept(leap);
            }
            now = leap;
        }
        LongConsumer effect = waiting;
        leap = -1;
        waiting = null;
        here(effect);
    }
}
