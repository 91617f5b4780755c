package io.fleetmend.core.internal.solver.bound;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The answer to a {@link Question}: a bound, and the prices that prove it. The arrays are not to be changed. */
public final class Prices {
    /** What no plan in question exceeds; minus infinity when there is no such plan. */
    public final double bound;
    /** By resource row. */
    public final double[] ofRow;
    /** By used part: what it is worth to leave it for another system. */
    public final double[] ofPart;
    /** By system: what its parts are worth if it stays down. */
    public final double[] ofDonor;
    /** By system: what flying earns over staying down; minus infinity if it cannot fly. */
    public final double[] margin;
    /** By system: what the floor makes a unit of hazard worth to it, 0 where the floor does not bind. */
    public final double[] ofHazard;

    final double[] variables;

    Prices(
            double bound,
            double[] variables,
            int rows,
            double[] ofPart,
            double[] ofDonor,
            double[] margin,
            double[] ofHazard) {
        this.bound = bound;
        this.variables = variables;
        this.ofRow = Arrays.copyOf(variables, rows);
        this.ofPart = ofPart;
        this.ofDonor = ofDonor;
        this.margin = margin;
        this.ofHazard = ofHazard;
    }

    /** The systems that can fly, highest margin first. */
    public int[] ranking() {
        return IntStream.range(0, margin.length)
                .filter(system -> margin[system] != Knapsack.UNREACHABLE)
                .boxed()
                .sorted((one, other) -> Double.compare(margin[other], margin[one]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
