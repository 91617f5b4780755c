package io.fleetmend.intake.flightlog;

import java.util.Collection;
import java.util.List;

/**
 * How the values of a column move from each flight of a drone to its next. A running total never falls.
 *
 * @param steps how often it rises
 * @param chance that unrelated values would rise like this
 * @param creeps whether every step is small against the value, as on a meter that has run for long
 * @param multiplies whether some drone's last value is several times its first, as on a meter that began at 0
 */
record Rise(boolean falls, int steps, double chance, boolean creeps, boolean multiplies) {
    /** Six values of one drone come in rising order once in 720 logs. */
    private static final double TOO_RARE = 1 / 500.0;

    private static final double SMALL_STEP = 0.25;
    private static final double SEVERAL_TIMES = 3;

    /** Values are by the entries' index, with NaN for an empty cell. */
    static Rise of(Collection<List<Entry>> drones, double[] values) {
        boolean falls = false;
        double largestStep = 0;
        boolean multiplies = false;
        int steps = 0;
        double chance = 1;
        for (List<Entry> drone : drones) {
            double[] own = drone.stream()
                    .mapToDouble(entry -> values[entry.index()])
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            int distinct = 1;
            for (int i = 1; i < own.length; i++) {
                falls |= own[i] < own[i - 1];
                largestStep = Math.max(largestStep, own[i] > 0 ? 1 - own[i - 1] / own[i] : 0);
                chance /= own[i] > own[i - 1] ? ++distinct : 1;
            }
            steps += distinct - 1;
            multiplies |= distinct > 1 && own[own.length - 1] >= SEVERAL_TIMES * own[0];
        }
        return new Rise(falls, steps, chance, largestStep <= (steps > 1 ? SMALL_STEP : SMALL_STEP / 2), multiplies);
    }

    /** What each row adds to the one before it; NaN for a drone's first. */
    static double[] added(Collection<List<Entry>> drones, double[] totals) {
        double[] added = new double[totals.length];
        for (List<Entry> drone : drones) {
            double before = Double.NaN;
            for (Entry entry : drone) {
                added[entry.index()] = totals[entry.index()] - before;
                before = totals[entry.index()];
            }
        }
        return added;
    }

    boolean onlyRises() {
        return !falls && steps > 0;
    }

    /** Whether it rises too steadily for chance. */
    boolean isSteady() {
        return !falls && chance < TOO_RARE;
    }
}
