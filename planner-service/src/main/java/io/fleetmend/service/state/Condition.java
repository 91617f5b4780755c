package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.Arrays;

/**
 * The ages and health of a system's slots, by their index in its {@link Layout}, and how recent each is. This is the
 * one entry that a reading writes. It is mutable for speed: change only a {@link #copy}.
 */
public final class Condition {
    /** How many of a system's latest health reports are recognized by their id alone. */
    public static final int REMEMBERED_REPORTS = 8;

    private final long generation;
    private final long registeredAt;
    private long flownAt;
    private final long[] reports;
    private final double[] ages;
    private final boolean[] working;
    private final long[] ageAt;
    private final long[] statusAt;

    /** Every slot starts at age 0, not working. */
    public Condition(int slots, long generation, long registeredAt) {
        this.generation = generation;
        this.registeredAt = registeredAt;
        this.reports = new long[REMEMBERED_REPORTS];
        this.ages = new double[slots];
        this.working = new boolean[slots];
        this.ageAt = new long[slots];
        this.statusAt = new long[slots];
    }

    private Condition(Condition other) {
        this.generation = other.generation;
        this.registeredAt = other.registeredAt;
        this.flownAt = other.flownAt;
        this.reports = other.reports.clone();
        this.ages = other.ages.clone();
        this.working = other.working.clone();
        this.ageAt = other.ageAt.clone();
        this.statusAt = other.statusAt.clone();
    }

    public Condition copy() {
        return new Condition(this);
    }

    public long generation() {
        return generation;
    }

    public long registeredAt() {
        return registeredAt;
    }

    /** The end of the latest mission. */
    public long flownAt() {
        return flownAt;
    }

    public double age(int slot) {
        return ages[slot];
    }

    public boolean working(int slot) {
        return working[slot];
    }

    /** When the age was last read or the part fitted. A mission does not count. */
    public long ageAt(int slot) {
        return ageAt[slot];
    }

    /** When the part was last seen working or failed, or fitted. */
    public long statusAt(int slot) {
        return statusAt[slot];
    }

    /** When anything was last learnt of the slot by looking at it. */
    public long readAt(int slot) {
        return Math.max(registeredAt, Math.max(ageAt[slot], statusAt[slot]));
    }

    /** The latest of all its times. */
    public long newest() {
        long newest = flownAt;
        for (int slot = 0; slot < ages.length; slot++) {
            newest = Math.max(newest, readAt(slot));
        }
        return newest;
    }

    /** A slot's times never go back, so a time of 0 leaves them. */
    public void setAge(int slot, double age, long time) {
        ages[slot] = age;
        ageAt[slot] = Math.max(ageAt[slot], time);
    }

    public void setWorking(int slot, boolean works, long time) {
        working[slot] = works;
        statusAt[slot] = Math.max(statusAt[slot], time);
    }

    public void flown(long time) {
        flownAt = Math.max(flownAt, time);
    }

    /** Notes a health report's id. False if it is one of the latest already. */
    public boolean noteReport(String id) {
        long hash = 0xCBF29CE484222325L; // 64-bit FNV-1a
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * 0x100000001B3L;
        }
        for (long report : reports) {
            if (report == hash) {
                return false;
            }
        }
        System.arraycopy(reports, 0, reports, 1, reports.length - 1);
        reports[0] = hash;
        return true;
    }

    /** Keeps the ids that an earlier registration of the system had seen. */
    public void inheritReports(Condition earlier) {
        System.arraycopy(earlier.reports, 0, reports, 0, reports.length);
    }

    byte[] encode() {
        long newest = newest();
        Packer out = new Packer(128 + 16 * ages.length);
        out.count(generation)
                .count(ages.length)
                .count(registeredAt)
                .count(flownAt)
                .count(newest);
        for (long report : reports) {
            out.bits(report);
        }
        for (int slot = 0; slot < ages.length; slot++) {
            out.real(ages[slot]).count(before(newest, ageAt[slot]));
            out.count(before(newest, statusAt[slot]) << 1 | (working[slot] ? 1 : 0));
        }
        return out.toArray();
    }

    static long generationOf(byte[] bytes) {
        return new Unpacker(bytes).count();
    }

    static Condition decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        long generation = in.count();
        Condition condition = new Condition((int) in.count(), generation, in.count());
        condition.flownAt = in.count();
        long newest = in.count();
        Arrays.setAll(condition.reports, i -> in.bits());
        for (int slot = 0; slot < condition.ages.length; slot++) {
            condition.ages[slot] = in.real();
            condition.ageAt[slot] = before(newest, in.count());
            long status = in.count();
            condition.statusAt[slot] = before(newest, status >>> 1);
            condition.working[slot] = (status & 1) == 1;
        }
        return condition;
    }

    /** Maps a time to a number that is small for the newest and for never. It is its own inverse. */
    private static long before(long newest, long time) {
        return time == 0 ? 0 : newest + 1 - time;
    }
}
