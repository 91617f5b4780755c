package io.fleetmend.core.plan;

import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to do in one break, and what comes of it.
 *
 * @param lowestReliability among the ready systems; 0 when none is ready
 * @param shortfall how many of the required systems are missing
 * @param systems every system, in order of id
 * @param tasks in order of their start, after any that a replan keeps
 * @param likelyReady null unless the problem has a {@code taskSpread}
 * @param cost null unless the problem says what things cost
 */
public record Plan(
        String fleet,
        Goal goal,
        int breakMinutes,
        Status status,
        int readyCount,
        double expectedSurvivors,
        double lowestReliability,
        int shortfall,
        Bound bound,
        List<SystemOutcome> systems,
        List<Task> tasks,
        Explanation explanation,
        @Nullable LikelyReady likelyReady,
        @Nullable Cost cost) {

    /** Whether the first two levels of the goal are proven to 1e-6. */
    public enum Status {
        OPTIMAL,
        FEASIBLE
    }

    public Plan {
        systems = List.copyOf(systems);
        tasks = List.copyOf(tasks);
    }

    /** A plan for task times that do not vary, with no costs. */
    public Plan(
            String fleet,
            Goal goal,
            int breakMinutes,
            Status status,
            int readyCount,
            double expectedSurvivors,
            double lowestReliability,
            int shortfall,
            Bound bound,
            List<SystemOutcome> systems,
            List<Task> tasks,
            Explanation explanation) {
        this(
                fleet,
                goal,
                breakMinutes,
                status,
                readyCount,
                expectedSurvivors,
                lowestReliability,
                shortfall,
                bound,
                systems,
                tasks,
                explanation,
                null,
                null);
    }
}
