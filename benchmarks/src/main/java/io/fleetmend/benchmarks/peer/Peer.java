package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A rival planner. */
public interface Peer {
    /** The cores that a peer may use, as Fleetmend may. */
    int CORES = 2;

    String label();

    /** Whether its model covers every rule that the problem uses. */
    default boolean handles(Problem problem) {
        return Fleet.isOneBreakByCount(problem) && !Fleet.hasCoversOrCrews(problem);
    }

    /**
     * Searches for this long, the building of its model included.
     *
     * @param found told of each better solution, as a way to make its timetable. That is done after the run, so a peer
     *     is not charged for it
     */
    void solve(Problem problem, Duration limit, int seed, Consumer<Supplier<List<Task>>> found);
}
