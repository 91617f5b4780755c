package io.fleetmend.service.job;

import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A fixed number of solver threads for all partitions, taking the earliest deadline first. The queue holds at most one
 * small ticket for each fleet; a snapshot leaves the store only when a thread is free for it.
 */
public final class SolverPool implements AutoCloseable {
    private final ThreadPoolExecutor threads;
    private final AtomicLong tickets = new AtomicLong();

    public SolverPool(int size) {
        AtomicInteger made = new AtomicInteger();
        threads = new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new PriorityBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "fleetmend-solver-" + made.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Cancelling the result takes the work off the queue, or interrupts it. */
    <T> Future<T> submit(Instant deadline, Callable<T> work) {
        Ticket<T> ticket = new Ticket<>(deadline, work);
        threads.execute(ticket);
        return ticket;
    }

    public int waiting() {
        return threads.getQueue().size();
    }

    public int running() {
        return threads.getActiveCount();
    }

    /** Unfinished jobs stay in the store for the next owner. */
    @Override
    public void close() {
        threads.shutdownNow();
    }

    private final class Ticket<T> extends FutureTask<T> implements Comparable<Ticket<?>> {
        private final Instant deadline;
        private final long number = tickets.getAndIncrement();

        Ticket(Instant deadline, Callable<T> work) {
            super(work);
            this.deadline = deadline;
        }

        @Override
        protected void done() {
            if (isCancelled()) {
                threads.remove(this);
            }
        }

        @Override
        public int compareTo(Ticket<?> other) {
            int order = deadline.compareTo(other.deadline);
            return order != 0 ? order : Long.compare(number, other.number);
        }
    }
}
