package io.fleetmend.intake.log;

import io.fleetmend.intake.autopilot.Sortie;
import java.util.ArrayList;
import java.util.List;

/** The times for which something held, such as being in the air, in microseconds. A bounce parts none. */
final class Stretches {
    /** Its length leaves out the bounces. */
    record Stretch(long from, long until, long length) {
        /** Its part from this time on, if the time falls within it. */
        Stretch notBefore(long time) {
            return time > from && time - from < length ? new Stretch(time, until, length - (time - from)) : this;
        }
    }

    private final List<Stretch> done = new ArrayList<>();
    private final LogContext context;
    private long since = -1;
    private long latest;

    Stretches(LogContext context) {
        this.context = context;
    }

    boolean holds() {
        return since >= 0;
    }

    /** The time of the last change. */
    long latest() {
        return latest;
    }

    void set(long when, boolean holds) {
        if (holds == holds()) {
            return;
        }
        latest = Math.max(latest, when);
        if (holds) {
            since = latest;
            return;
        }
        Stretch last = done.isEmpty() ? null : done.get(done.size() - 1);
        if (last != null && since - last.until < Sortie.BOUNCE_MILLIS * 1000) {
            done.set(done.size() - 1, new Stretch(last.from, latest, last.length + latest - since));
        } else if (latest > since) {
            context.count();
            done.add(new Stretch(since, latest, latest - since));
        }
        since = -1;
    }

    /** Takes back the stretch in progress. */
    void retract() {
        since = -1;
    }

    List<Stretch> all() {
        return done;
    }
}
