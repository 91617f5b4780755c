package io.fleetmend.service.state;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/**
 * A part's age as it was worked out from the record.
 *
 * @param base the age that was last read or stated
 * @param use the flights that are not in it
 * @param shield no flight before this counts, since a reading or a new life includes it
 */
public record Wear(double base, double use, Stamp shield) {
    private static final double GRID = 1e9;

    public double age() {
        return age(base, use);
    }

    public Wear plus(double more) {
        return new Wear(base, sum(use, more), shield);
    }

    static double age(double base, double use) {
        return Math.max(0, Math.min(Limits.USE, base + use));
    }

    /** Use is kept to nine decimals, so that a sum does not depend on the order of its terms. */
    public static double sum(double use, double more) {
        return (Math.rint(use * GRID) + Math.rint(more * GRID)) / GRID;
    }

    void pack(Packer out) {
        shield.pack(out.real(base).real(use));
    }

    static Wear unpack(Unpacker in) {
        return new Wear(in.real(), in.real(), Stamp.unpack(in));
    }
}
