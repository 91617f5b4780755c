package io.fleetmend.service.state;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/**
 * A calendar clock, which runs whether or not anything flies.
 *
 * @param count the days at that time
 * @param known false if nobody has stated them, so that they count only from when the part was first seen
 */
public record Days(double count, long time, boolean known) {
    private static final long MILLIS_A_MINUTE = 60_000;
    private static final double MINUTES_A_DAY = 1_440;

    public static Days stated(double count, Stamp at) {
        return new Days(count, at.time(), true);
    }

    /** It ticks by the minute, so a break that follows an inventory at once has the days that were stated. */
    public double at(long now) {
        long minutes = Math.max(0, now - time) / MILLIS_A_MINUTE;
        return Math.min(Limits.USE, count + minutes / MINUTES_A_DAY);
    }

    /** When it stood at 0. */
    public long zero() {
        return (long) Math.max(0, time - count * MINUTES_A_DAY * MILLIS_A_MINUTE);
    }

    void pack(Packer out) {
        out.real(count).count(time).flag(known);
    }

    static Days unpack(Unpacker in) {
        return new Days(in.real(), in.count(), in.flag());
    }
}
