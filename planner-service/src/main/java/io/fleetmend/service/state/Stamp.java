package io.fleetmend.service.state;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.time.Instant;

/**
 * A fact's place in its fleet's record: by time, and at one time by arrival. A flight that states its time comes
 * before all else at that instant, since it was flown before its landing.
 *
 * @param order the fact's number in the order of arrival, with high bits that put its kind in place
 */
public record Stamp(long time, long order) implements Comparable<Stamp> {
    /** Before every fact. */
    public static final Stamp NEVER = new Stamp(0, 0);

    /** After every fact. */
    public static final Stamp END = new Stamp(Long.MAX_VALUE, 0);

    private static final long AFTER_LANDINGS = 1L << 60;
    private static final long INHERITED = 1L << 59;

    public static Stamp of(long time, long number) {
        return new Stamp(time, AFTER_LANDINGS | number);
    }

    public static Stamp ofLanding(long time, long number) {
        return new Stamp(time, number);
    }

    /** Of a flight that format 1 recorded at this offset. */
    static Stamp ofInheritedLanding(long time, long offset) {
        return new Stamp(time, INHERITED | offset);
    }

    /** Its place in the order of arrival. All that format 1 recorded came at 0. */
    public long number() {
        return isInherited() ? 0 : order & ~AFTER_LANDINGS;
    }

    public Instant instant() {
        return Instant.ofEpochMilli(time);
    }

    /** The least stamp after this one. */
    public Stamp next() {
        return new Stamp(time, order + 1);
    }

    Stamp previous() {
        return new Stamp(time, order - 1);
    }

    public boolean isInherited() {
        return (order & INHERITED) != 0;
    }

    public boolean isAfter(Stamp other) {
        return compareTo(other) > 0;
    }

    public Stamp orLater(Stamp other) {
        return isAfter(other) ? this : other;
    }

    public Stamp orEarlier(Stamp other) {
        return isAfter(other) ? other : this;
    }

    @Override
    public int compareTo(Stamp other) {
        return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }

    Key in(Key prefix) {
        return prefix.and(time).and(order);
    }

    static Stamp endOf(Key key) {
        return new Stamp(key.number(2), key.number(1));
    }

    void pack(Packer out) {
        out.count(time).count(Long.rotateLeft(order, 5));
    }

    static Stamp unpack(Unpacker in) {
        return new Stamp(in.count(), Long.rotateRight(in.count(), 5));
    }
}
