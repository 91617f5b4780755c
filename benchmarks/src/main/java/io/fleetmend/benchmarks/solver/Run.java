package io.fleetmend.benchmarks.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One contender on one problem. The result has passed the verifier.
 *
 * @param steps its plans in the order found
 * @param bound what it claims no plan can exceed; a peer claims nothing
 */
record Run(List<Step> steps, Standing result, @Nullable Standing bound, double seconds) {

    /** A plan, and the seconds from the start of the run to its finding. */
    record Step(double seconds, Standing standing) {}

    /** Infinite if it never came this close. */
    double secondsTo(double gap, Standing target) {
        return steps.stream()
                .filter(step -> step.standing().gapTo(target) <= gap)
                .mapToDouble(Step::seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
