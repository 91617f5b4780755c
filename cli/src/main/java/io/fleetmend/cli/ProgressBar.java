package io.fleetmend.cli;

import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Shows how far a long run is: as a bar on a terminal, and elsewhere as a line for each tenth. Thread-safe. */
public final class ProgressBar implements AutoCloseable {

    private static final int WIDTH = 30;
    private static final Duration LONG_RUN = Duration.ofSeconds(3);

    private final PrintWriter err;
    private final boolean terminal;
    private final Clock clock;
    private Instant start;
    private final long total;
    private final String unit;
    private Instant lastStep;
    private long done;
    private long shown = -1;

    ProgressBar(PrintWriter err, boolean terminal, Clock clock, long total, String unit) {
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
        this.total = total;
        this.unit = unit;
        start = clock.instant();
        lastStep = start;
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 and 25 both give null without a terminal.
    public static ProgressBar on(PrintWriter err, long total, String unit) {
        return new ProgressBar(err, System.console() != null, Clock.systemUTC(), total, unit);
    }

    /** Leaves the time since the last step out of the estimate, as spent on other work. */
    public synchronized void resume() {
        Instant now = clock.instant();
        start = start.plus(Duration.between(lastStep, now));
        lastStep = now;
    }

    public synchronized void advance() {
        lastStep = clock.instant();
        done++;
        Duration taken = Duration.between(start, lastStep);
        long mark = (terminal ? 1000 : 10) * done / total;
        if (taken.compareTo(LONG_RUN) < 0 || mark == shown) {
            return;
        }
        shown = mark;
        int filled = (int) (WIDTH * done / total);
        long left = taken.toMillis() * (total - done) / done / 1000;
        String line = String.format(
                "[%s%s] %d of %d %s, %d:%02d left",
                "#".repeat(filled), "-".repeat(WIDTH - filled), done, total, unit, left / 60, left % 60);
        err.print(terminal ? "\r" + line + "  " : line + System.lineSeparator());
        err.flush();
    }

    @Override
    public synchronized void close() {
        if (terminal && shown >= 0) {
            err.println();
        }
    }
}
