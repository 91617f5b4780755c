package io.fleetmend.core.internal.solver.bound;

import java.util.BitSet;

/**
 * What a relaxation bounds.
 *
 * @param cap the most hazard that a ready system may have
 * @param count the plans in question have exactly this many ready systems; {@link #MOST} bounds the count itself
 * @param withCosts whether the tasks' costs are taken from the expected survivors
 * @param flying systems that must be ready
 * @param grounded systems that must not be
 */
public record Question(double cap, int count, boolean withCosts, BitSet flying, BitSet grounded) {
    static final int MOST = -1;

    /** How many systems can be ready. */
    public static Question readyCount(double cap) {
        return new Question(cap, MOST, false, new BitSet(), new BitSet());
    }

    /** How many of this many ready systems can be expected to survive. */
    public static Question survivors(double cap, int count, boolean withCosts) {
        return new Question(cap, count, withCosts, new BitSet(), new BitSet());
    }

    /** The same question with one more system decided. */
    public Question deciding(int system, boolean flies) {
        BitSet more = (BitSet) (flies ? flying : grounded).clone();
        more.set(system);
        return new Question(cap, count, withCosts, flies ? more : flying, flies ? grounded : more);
    }

    boolean asksCount() {
        return count == MOST;
    }
}
