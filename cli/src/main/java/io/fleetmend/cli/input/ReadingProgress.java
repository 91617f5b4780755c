package io.fleetmend.cli.input;

import io.fleetmend.intake.flights.FlightFiles;
import java.io.PrintWriter;
import java.time.Clock;

/** Says how far a long reading is, in whole lines, since notes come between them. */
final class ReadingProgress implements FlightFiles.Progress {
    private static final long EVERY_MILLIS = 2_000;
    private static final long MEGABYTE = 1_000_000;

    private final PrintWriter err;
    private final Clock clock;
    private long shownAt;
    private long shownPercent = -1;

    ReadingProgress(PrintWriter err, Clock clock) {
        this.err = err;
        this.clock = clock;
        shownAt = clock.millis();
    }

    @Override
    public void at(long done, long total) {
        long percent = total == 0 ? 0 : 100 * done / total;
        if (done < total && percent > shownPercent && clock.millis() - shownAt >= EVERY_MILLIS) {
            shownAt = clock.millis();
            shownPercent = percent;
            err.println("Read " + done / MEGABYTE + " of " + total / MEGABYTE + " MB (" + percent + "%)");
        }
    }
}
