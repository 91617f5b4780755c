package io.fleetmend.core;

import io.fleetmend.core.internal.planning.Frontier;
import io.fleetmend.core.internal.planning.Solve;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.function.BiConsumer;

/** Plans breaks. Safe to call from several threads at once. Interrupting the caller ends a solve early. */
public final class Planner {
    private Planner() {}

    /** The best plan found within the options' limit. It has passed the verifier. */
    public static Plan plan(Problem problem, SolveOptions options) {
        return Solve.run(problem, options);
    }

    /** A verified plan with no new work, made without the solver. Its first note is the reason given here. */
    public static Plan fallback(Problem problem, String reason) {
        return Solve.idle(problem, reason);
    }

    /**
     * The highest floor for each ready count that can be reached, in rising order of count. The counts of a large
     * fleet are sampled. The options' limit covers all points.
     *
     * @param progress told how many points are done, and of how many at most
     */
    public static List<FrontierPoint> frontier(
            Problem problem, SolveOptions options, BiConsumer<Integer, Integer> progress) {
        return Frontier.of(problem, options, progress);
    }
}
