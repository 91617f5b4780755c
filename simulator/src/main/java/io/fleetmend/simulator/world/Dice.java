package io.fleetmend.simulator.world;

/**
 * Random numbers that depend only on the seed and on what they are for, not on how many were drawn before. So every
 * policy meets the same lifetimes, damage and delays, whatever it decides.
 */
public final class Dice {

    private final long state;

    public Dice(long seed) {
        state = seed;
    }

    /** Independent dice for one purpose. Keys are strings or integers. */
    public Dice of(Object... keys) {
        long mixed = mix(state);
        for (Object key : keys) {
            String text = key.toString();
            for (int i = 0; i < text.length(); i++) {
                mixed = mix(mixed ^ text.charAt(i));
            }
            mixed = mix(mixed ^ -1);
        }
        return new Dice(mixed);
    }

    /** Strictly between 0 and 1, and the same on each call. */
    public double uniform() {
        return ((mix(state) >>> 12) + 0.5) * 0x1p-52;
    }

    /** Standard normal, by the method of Box and Muller. */
    double normal() {
        return Math.sqrt(-2 * StrictMath.log(of("radius").uniform()))
                * StrictMath.cos(2 * Math.PI * of("angle").uniform());
    }

    public boolean chance(double probability) {
        return uniform() < probability;
    }

    /** One step of SplitMix64, spelt out because the JDK does not promise its generators' sequences across versions. */
    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
