package io.fleetmend.service.state;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ages of a system's slots as the record gives them, by their index in its {@link Layout}, and the latest routine
 * readings. It is all that most readings write. It is mutable for speed: change only a {@link #copy}.
 */
public final class Condition {
    /** How many of a system's latest health reports are recognized by their id alone. */
    public static final int REMEMBERED_REPORTS = 8;

    /** The age is a routine reading that is kept nowhere else. */
    public static final int AGE_HELD = 1;

    /** So is the word that the part works or does not. */
    public static final int STATUS_HELD = 2;

    /** That reading also gave the part's serial. */
    public static final int SERIAL_HELD = 4;

    public static final int FILLED = 8;
    public static final int WORKS = 16;
    public static final int COUNTS_CYCLES = 32;

    /** The held age is the first reading of that value. */
    public static final int AGE_IS_NEWS = 64;

    /** In the stored form, the fields that are as in the slot before are left out. */
    private static final int NEW_USE = 128;

    private static final int NEW_SHIELD = 256;
    private static final int NEW_SEEN = 512;

    // One array holds it all, so that a copy is one allocation. First the system's fields, then each slot's.
    private static final int CHANGED = 0;
    private static final int FLOWN = 2;
    private static final int NEWEST = 4;
    private static final int LONGEST_FLIGHT = 6;
    private static final int REPORTS = 7;
    private static final int SLOTS = REPORTS + 2 * REMEMBERED_REPORTS;
    private static final int FLAGS = 0;
    private static final int BASE = 1;
    private static final int USE = 2;
    private static final int SHIELD = 3;
    private static final int SEEN = 5;
    private static final int STRIDE = 7;

    private final long[] cells;

    /** By the index of the system's checks. */
    private List<Flown> sinceChecks;

    /** The use of some flights. */
    public record Flown(double hours, double cycles) {
        public static final Flown NOTHING = new Flown(0, 0);

        public Flown plus(Flown more, int sign) {
            return new Flown(Wear.sum(hours, sign * more.hours), Wear.sum(cycles, sign * more.cycles));
        }
    }

    private Condition(long[] cells, List<Flown> sinceChecks) {
        this.sinceChecks = sinceChecks;
        this.cells = cells;
    }

    /** With empty slots, and all that an earlier condition of the system knew of the system as a whole. */
    public static Condition after(@Nullable Condition earlier, int slots) {
        long[] cells = new long[SLOTS + STRIDE * slots];
        if (earlier != null) {
            System.arraycopy(earlier.cells, 0, cells, 0, SLOTS);
        }
        return new Condition(cells, List.of());
    }

    public Condition copy() {
        return new Condition(cells.clone(), sinceChecks);
    }

    /** The flights on the clocks of each of the system's {@link Check}s. */
    public List<Flown> sinceChecks() {
        return sinceChecks;
    }

    public void setSinceChecks(List<Flown> flown) {
        sinceChecks = List.copyOf(flown);
    }

    /** The latest fact that concerns the system's layout. */
    public Stamp changed() {
        return stamp(CHANGED);
    }

    /** The latest landing. */
    public Stamp flown() {
        return stamp(FLOWN);
    }

    /** The latest flight or routine reading. */
    public Stamp newest() {
        return stamp(NEWEST);
    }

    /** In milliseconds, of the flights whose take-off is known. */
    public long longestFlight() {
        return cells[LONGEST_FLIGHT];
    }

    void noteReading(Stamp at) {
        raise(NEWEST, at);
    }

    public void noteChange(Stamp at) {
        raise(CHANGED, at);
    }

    public void noteFlight(Stamp landing, long millis) {
        raise(FLOWN, landing);
        raise(NEWEST, landing);
        cells[LONGEST_FLIGHT] = Math.max(cells[LONGEST_FLIGHT], millis);
    }

    /** Notes a health report and its id. */
    public void noteReport(String id, Stamp at) {
        raise(NEWEST, at);
        remember(hash(id), at.number());
    }

    void remember(long hash, long number) {
        System.arraycopy(cells, REPORTS, cells, REPORTS + 2, SLOTS - REPORTS - 2);
        cells[REPORTS] = hash;
        cells[REPORTS + 1] = number;
    }

    /** The number of arrival of the report with this id, or -1 unless it is one of the latest. */
    public long report(String id) {
        long hash = hash(id);
        for (int at = REPORTS; at < SLOTS; at += 2) {
            if (cells[at] == hash) {
                return cells[at + 1];
            }
        }
        return -1;
    }

    /** 64-bit FNV-1a. */
    private static long hash(String id) {
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * 0x100000001B3L;
        }
        return hash;
    }

    public boolean is(int slot, int flag) {
        return (cells[cell(slot, FLAGS)] & flag) != 0;
    }

    public void set(int slot, int flags, boolean on) {
        int at = cell(slot, FLAGS);
        cells[at] = on ? cells[at] | flags : cells[at] & ~flags;
    }

    public double base(int slot) {
        return Double.longBitsToDouble(cells[cell(slot, BASE)]);
    }

    public double use(int slot) {
        return Double.longBitsToDouble(cells[cell(slot, USE)]);
    }

    public double age(int slot) {
        return Wear.age(base(slot), use(slot));
    }

    /** See {@link Wear#shield}. */
    public Stamp shield(int slot) {
        return stamp(cell(slot, SHIELD));
    }

    /** The latest routine reading that confirmed the part's status or serial. */
    public Stamp seen(int slot) {
        return stamp(cell(slot, SEEN));
    }

    public Wear wear(int slot) {
        return new Wear(base(slot), use(slot), shield(slot));
    }

    public void setWear(int slot, Wear wear) {
        cells[cell(slot, BASE)] = Double.doubleToRawLongBits(wear.base());
        cells[cell(slot, USE)] = Double.doubleToRawLongBits(wear.use());
        put(cell(slot, SHIELD), wear.shield());
    }

    public void addUse(int slot, double more) {
        cells[cell(slot, USE)] = Double.doubleToRawLongBits(Wear.sum(use(slot), more));
    }

    public void setSeen(int slot, Stamp at) {
        put(cell(slot, SEEN), at);
    }

    public void setPart(int slot, Part part, Wear wear) {
        set(slot, FILLED, true);
        set(slot, WORKS, part.works());
        set(slot, COUNTS_CYCLES, part.unit() == Unit.CYCLES);
        setWear(slot, wear);
    }

    private static int cell(int slot, int field) {
        return SLOTS + STRIDE * slot + field;
    }

    private Stamp stamp(int at) {
        return new Stamp(cells[at], cells[at + 1]);
    }

    private void put(int at, Stamp stamp) {
        cells[at] = stamp.time();
        cells[at + 1] = stamp.order();
    }

    private void raise(int at, Stamp to) {
        put(at, stamp(at).orLater(to));
    }

    byte[] encode() {
        Packer out =
                new Packer(2 * cells.length + 160 + (cells.length - SLOTS) * 2).count((cells.length - SLOTS) / STRIDE);
        stamp(NEWEST).pack(out);
        packNear(out, CHANGED);
        packNear(out, FLOWN);
        out.count(cells[LONGEST_FLIGHT]);
        for (int at = REPORTS; at < SLOTS; at += 2) {
            out.bits(cells[at]).count(cells[at + 1]);
        }
        for (int at = SLOTS; at < cells.length; at += STRIDE) {
            boolean first = at == SLOTS;
            boolean use = first || cells[at + USE] != cells[at + USE - STRIDE];
            boolean shield = first || differ(at + SHIELD, at + SHIELD - STRIDE);
            boolean seen = differ(at + SEEN, at + SHIELD);
            out.count(cells[at + FLAGS] | (use ? NEW_USE : 0) | (shield ? NEW_SHIELD : 0) | (seen ? NEW_SEEN : 0));
            out.bits(cells[at + BASE]);
            if (use) {
                out.bits(cells[at + USE]);
            }
            if (shield) {
                packNear(out, at + SHIELD);
            }
            if (seen) {
                packNear(out, at + SEEN);
            }
        }
        return out.list(sinceChecks, (flown, to) -> to.real(flown.hours()).real(flown.cycles()))
                .toArray();
    }

    static Condition decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        Condition condition = after(null, (int) in.count());
        long[] cells = condition.cells;
        condition.put(NEWEST, Stamp.unpack(in));
        condition.unpackNear(in, CHANGED);
        condition.unpackNear(in, FLOWN);
        cells[LONGEST_FLIGHT] = in.count();
        for (int at = REPORTS; at < SLOTS; at += 2) {
            cells[at] = in.bits();
            cells[at + 1] = in.count();
        }
        for (int at = SLOTS; at < cells.length; at += STRIDE) {
            long flags = in.count();
            cells[at + FLAGS] = flags & (NEW_USE - 1);
            cells[at + BASE] = in.bits();
            cells[at + USE] = (flags & NEW_USE) != 0 ? in.bits() : cells[at + USE - STRIDE];
            if ((flags & NEW_SHIELD) != 0) {
                condition.unpackNear(in, at + SHIELD);
            } else {
                condition.put(at + SHIELD, condition.stamp(at + SHIELD - STRIDE));
            }
            if ((flags & NEW_SEEN) != 0) {
                condition.unpackNear(in, at + SEEN);
            } else {
                condition.put(at + SEEN, condition.stamp(at + SHIELD));
            }
        }
        condition.sinceChecks = in.list(from -> new Flown(from.real(), from.real()));
        return condition;
    }

    private boolean differ(int one, int other) {
        return cells[one] != cells[other] || cells[one + 1] != cells[other + 1];
    }

    /** A stamp as the bits in which it differs from the newest, which are few. Never is a single 0. */
    private void packNear(Packer out, int at) {
        if (cells[at] == 0 && cells[at + 1] == 0) {
            out.count(0);
        } else {
            out.count((cells[at] ^ cells[NEWEST]) + 1).count(Long.rotateLeft(cells[at + 1] ^ cells[NEWEST + 1], 5));
        }
    }

    private void unpackNear(Unpacker in, int at) {
        long time = in.count();
        if (time != 0) {
            cells[at] = (time - 1) ^ cells[NEWEST];
            cells[at + 1] = Long.rotateRight(in.count(), 5) ^ cells[NEWEST + 1];
        }
    }
}
