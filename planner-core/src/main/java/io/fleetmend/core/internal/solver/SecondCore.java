package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.instance.Budget;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs two searches side by side. They share nothing that changes and each has its own budget, so under a step budget
 * their results are the same whether they get two cores or one.
 */
final class SecondCore {
    /** The threads of this process that are solving. */
    private static final AtomicInteger BUSY = new AtomicInteger();

    private SecondCore() {}

    /** Counts the caller as busy for the length of a solve. */
    static <T> T solving(Supplier<T> solve) {
        BUSY.incrementAndGet();
        try {
            return solve.get();
        } finally {
            BUSY.decrementAndGet();
        }
    }

    /** Runs both for this effort each, or for what is left of the budget. */
    static <T> List<T> both(Budget budget, long effort, Function<Budget, T> first, Function<Budget, T> second) {
        boolean free = BUSY.incrementAndGet() <= Runtime.getRuntime().availableProcessors();
        try {
            Budget one = budget.fork(effort, 0.5, free ? 1 : 0.5);
            Budget other = budget.fork(effort, 0.5, free ? 1 : 0.5);
            List<T> results = free
                    ? sideBySide(one, other, first, second)
                    : List.of(first.apply(one), second.apply(other.restarted()));
            budget.spend(one.spent() + other.spent());
            return results;
        } finally {
            BUSY.decrementAndGet();
        }
    }

    private static <T> List<T> sideBySide(
            Budget one, Budget other, Function<Budget, T> first, Function<Budget, T> second) {
        FutureTask<T> task = new FutureTask<>(() -> second.apply(other));
        Thread thread = new Thread(task, "fleetmend-solver-second");
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            T own = first.apply(one);
            while (true) {
                try {
                    return List.of(own, task.get());
                } catch (InterruptedException e) {
                    interrupted = true;
                    thread.interrupt();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("the second search failed: " + e.getCause(), e.getCause());
        } finally {
            thread.interrupt();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
