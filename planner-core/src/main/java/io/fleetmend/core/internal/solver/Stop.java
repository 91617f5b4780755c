package io.fleetmend.core.internal.solver;

/**
 * When a search ends short of a proof and of its budget.
 *
 * @param gap each figure of the goal is within this share of its bound
 * @param whenStalled also when the plan has not gained for about as long as it took to find
 */
public record Stop(double gap, boolean whenStalled) {
    public static final Stop ON_PROOF = new Stop(0, false);

    boolean accepts(double figure, double bound) {
        return bound - figure <= gap * figure;
    }
}
