package io.fleetmend.cli.testing;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiFunction;

/** The real planner behind a gate, so that a test decides how long a solve takes. */
public final class HeldSolver implements BiFunction<Problem, SolveOptions, Plan> {
    private final List<String> started = new CopyOnWriteArrayList<>();
    private volatile CountDownLatch gate = new CountDownLatch(0);

    public void hold() {
        started.clear();
        gate = new CountDownLatch(1);
    }

    public void release() {
        gate.countDown();
    }

    /** The fleet of each solve since {@link #hold}, in order. */
    public List<String> started() {
        return List.copyOf(started);
    }

    public void awaitStart(String fleet) {
        Patience.await("a solve for " + fleet).until(() -> started.contains(fleet));
    }

    @Override
    public Plan apply(Problem problem, SolveOptions options) {
        started.add(problem.fleet());
        try {
            gate.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the solve was cancelled", e);
        }
        return Planner.plan(problem, options);
    }
}
