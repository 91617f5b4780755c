package io.fleetmend.cli.kafka;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command that runs until it is stopped close what it opened. Ctrl-C or SIGTERM sets the signal, and the process
 * then lives until this is closed; so open it first, and it closes last.
 */
public final class StopSignal implements AutoCloseable {
    private static final Duration LONGEST_STOP = Duration.ofSeconds(25);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopAndWait, "fleetmend-stop");

    public StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public boolean requested() {
        return requested.getCount() == 0;
    }

    /** Waits for the signal for at most this long, and says whether it came. */
    public boolean await(Duration time) throws InterruptedException {
        return requested.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void stopAndWait() {
        requested.countDown();
        try {
            if (!closed.await(LONGEST_STOP.toSeconds(), TimeUnit.SECONDS)) {
                System.err.println("fleetmend: gave up on a clean stop; nothing that was committed is lost");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The hook is running, and has just been let go.
        }
    }
}
