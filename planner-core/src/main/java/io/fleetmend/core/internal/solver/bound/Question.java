package io.fleetmend.core.internal.solver.bound;

import java.util.BitSet;

/**
 * What a relaxation maximizes.
 *
 * @param cap the most hazard that a ready system may have
 * @param count how many systems are ready: exactly, or at most where the objective says so
 * @param flying systems that must be ready
 * @param grounded systems that must not be
 */
public record Question(Objective objective, double cap, int count, BitSet flying, BitSet grounded) {

    /** What a ready system is worth beside its reliability when both count: more than its parts could gain elsewhere. */
    private static final double WORTH_OF_A_SYSTEM = 20;

    /** The figure that is maximized. */
    public enum Objective {
        /** The ready systems, up to the count. */
        COUNT,
        SURVIVORS,
        /** The expected survivors less the costs. */
        VALUE,
        /** The value too, but where the count cannot be had it falls short, as a plan would. */
        PLAN
    }

    /** How many systems can be ready, up to this many. */
    public static Question readyCount(double cap, int most) {
        return new Question(Objective.COUNT, cap, most, new BitSet(), new BitSet());
    }

    /** How many of this many ready systems can be expected to survive. */
    public static Question survivors(double cap, int count, boolean withCosts) {
        return new Question(withCosts ? Objective.VALUE : Objective.SURVIVORS, cap, count, new BitSet(), new BitSet());
    }

    /** The best plan with this many ready systems, or with as many as can be. */
    public static Question bestPlan(double cap, int count) {
        return new Question(Objective.PLAN, cap, count, new BitSet(), new BitSet());
    }

    /** The same question with one more system decided. */
    public Question deciding(int system, boolean flies) {
        BitSet more = (BitSet) (flies ? flying : grounded).clone();
        more.set(system);
        return new Question(objective, cap, count, flies ? more : flying, flies ? grounded : more);
    }

    public boolean asksCount() {
        return objective == Objective.COUNT;
    }

    /** The most that one ready system can be worth; without limit where the count must be met. */
    public double worthOfASystem() {
        return asksCount() ? 1 : objective == Objective.PLAN ? WORTH_OF_A_SYSTEM : Double.POSITIVE_INFINITY;
    }

    /** What each ready system earns whatever its reliability. */
    double reward() {
        return asksCount() ? 1 : 0;
    }

    double reliabilityWeight() {
        return asksCount() ? 0 : 1;
    }

    double costWeight() {
        return objective == Objective.VALUE || objective == Objective.PLAN ? 1 : 0;
    }
}
