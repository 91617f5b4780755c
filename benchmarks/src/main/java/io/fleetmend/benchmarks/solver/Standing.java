package io.fleetmend.benchmarks.solver;

import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import java.util.Comparator;
import java.util.Objects;

/**
 * How good a plan is.
 *
 * @param count the ready systems that the goal's first level counts
 * @param second the goal's second level: expected survivors, or the lowest reliability
 */
record Standing(int count, double second) {
    static final Comparator<Standing> ORDER =
            Comparator.comparingInt(Standing::count).thenComparingDouble(Standing::second);

    static Standing of(Goal goal, int readyCount, double survivors, double lowest) {
        return goal instanceof Goal.LowestReliability required
                ? new Standing(Math.min(readyCount, required.requiredSystems()), lowest)
                : new Standing(readyCount, survivors);
    }

    static Standing of(Plan plan) {
        return of(plan.goal(), plan.readyCount(), plan.expectedSurvivors(), plan.lowestReliability());
    }

    static Standing boundOf(Plan plan) {
        Bound bound = plan.bound();
        return of(
                plan.goal(),
                bound.readyCount(),
                Objects.requireNonNullElse(bound.expectedSurvivors(), 0.0),
                Objects.requireNonNullElse(bound.lowestReliability(), 0.0));
    }

    /** The larger of the two shares by which this falls short of the other; 0 if it does not. */
    double gapTo(Standing other) {
        return Math.max(shortfall(count, other.count), shortfall(second, other.second));
    }

    /** Better by more than the tolerance of a proof. */
    boolean beats(Standing other) {
        return count > other.count || (count == other.count && second > other.second + 1e-6);
    }

    private static double shortfall(double value, double best) {
        return value >= best ? 0 : (best - value) / best;
    }
}
