package io.fleetmend.core.internal.solver.instance;

/** Well-mixed 64-bit values whose sums identify multisets. Searches remember states by them. */
public final class Digest {
    private Digest() {}

    public static long of(long kind, long value) {
        return mix(mix(kind + 0x9E3779B97F4A7C15L) + value);
    }

    private static long mix(long bits) {
        long mixed = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed ^ mixed >>> 31;
    }
}
