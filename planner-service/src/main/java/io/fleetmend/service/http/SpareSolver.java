package io.fleetmend.service.http;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Runs what-ifs and frontiers on time that real plans do not need: one at a time, with a short queue, and never beside
 * a real solve that wants the processors. Thread priorities would not do, since Linux ignores them.
 */
final class SpareSolver {
    /** One running and two waiting. */
    private static final int ADMITTED = 3;

    private static final long WATCH_MILLIS = 25;

    /** @param cutShort a real plan needed the processors, so this is the best found until then */
    record Result<T>(T value, boolean cutShort) {}

    private final Semaphore admitted = new Semaphore(ADMITTED);
    private final Semaphore turn = new Semaphore(1, true);
    private final BooleanSupplier needed;
    private final Duration patience;

    /**
     * @param needed whether real plans need the processors now
     * @param patience how long a request waits for them to be free
     */
    SpareSolver(BooleanSupplier needed, Duration patience) {
        this.needed = needed;
        this.patience = patience;
    }

    /** @param solve must return its best so far when interrupted, as the planner does */
    <T> Result<T> run(Supplier<T> solve) {
        if (!admitted.tryAcquire()) {
            throw new Refusal(429, "other what-ifs are waiting already; try again in a moment");
        }
        try {
            turn.acquire();
            try {
                awaitFreeProcessors();
                return supervise(solve);
            } finally {
                turn.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("the service is stopping");
        } finally {
            admitted.release();
        }
    }

    private void awaitFreeProcessors() throws InterruptedException {
        for (long waited = 0; needed.getAsBoolean(); waited += WATCH_MILLIS) {
            if (waited >= patience.toMillis()) {
                throw Refusal.unavailable("real plans are being solved, and they go first");
            }
            TimeUnit.MILLISECONDS.sleep(WATCH_MILLIS);
        }
    }

    private <T> Result<T> supervise(Supplier<T> solve) throws InterruptedException {
        FutureTask<T> task = new FutureTask<>(solve::get);
        Thread worker = new Thread(task, "fleetmend-what-if");
        worker.setDaemon(true);
        worker.start();
        boolean cutShort = false;
        try {
            for (worker.join(WATCH_MILLIS); worker.isAlive(); worker.join(WATCH_MILLIS)) {
                if (cutShort || needed.getAsBoolean()) {
                    cutShort = true;
                    worker.interrupt();
                }
            }
            return new Result<>(task.get(), cutShort);
        } catch (ExecutionException e) {
            throw new IllegalStateException("the planner failed", e);
        } finally {
            worker.interrupt();
        }
    }
}
