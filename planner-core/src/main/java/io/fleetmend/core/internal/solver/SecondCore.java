package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.instance.Budget;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs two searches side by side. They share nothing that changes and each has its own budget, so under a step budget
 * their results are the same whether they get two cores or one.
 */
public final class SecondCore {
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
                    ? sideBySide(() -> first.apply(one), () -> second.apply(other), List::of)
                    : List.of(first.apply(one), second.apply(other.restarted()));
            budget.spend(one.spent() + other.spent());
            return results;
        } finally {
            BUSY.decrementAndGet();
        }
    }

    /** Does two things that share nothing that changes, at once if a core is free, and joins their results. */
    public static <A, B, T> T together(Supplier<A> first, Supplier<B> second, BiFunction<A, B, T> join) {
        boolean free = BUSY.addAndGet(2) <= Runtime.getRuntime().availableProcessors();
        try {
            return free ? sideBySide(first, second, join) : join.apply(first.get(), second.get());
        } finally {
            BUSY.addAndGet(-2);
        }
    }

    private static <A, B, T> T sideBySide(Supplier<A> first, Supplier<B> second, BiFunction<A, B, T> join) {
        FutureTask<B> task = new FutureTask<>(second::get);
        Thread thread = new Thread(task, "fleetmend-solver-second");
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            A own = first.get();
            while (true) {
                try {
                    return join.apply(own, task.get());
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
