package io.fleetmend.simulator;

import io.fleetmend.simulator.scenario.Campaign;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** When each break of a campaign takes place, and how long a run waits for it. */
public final class Timeline {

    private static final Duration LONGEST_PAST = Duration.ofDays(50 * 365);

    private final Instant start;
    private final long periodSeconds;
    private final int periodMinutes;
    private final @Nullable Clock pace;

    private Timeline(Instant start, long periodSeconds, int periodMinutes, @Nullable Clock pace) {
        this.start = start.truncatedTo(ChronoUnit.SECONDS);
        this.periodSeconds = periodSeconds;
        this.periodMinutes = periodMinutes;
        this.pace = pace;
    }

    /** Never waits. The campaign is dated so that it ends now: the service distrusts times in the future. */
    public static Timeline virtual(Campaign campaign, Instant now) {
        long period = Math.min(60L * campaign.everyMinutes(), LONGEST_PAST.toSeconds() / campaign.missions());
        return new Timeline(now.minusSeconds(period * campaign.missions()), period, campaign.everyMinutes(), null);
    }

    /** Starts now and follows the wall clock, this many times as fast as life, but at a second a mission at most. */
    public static Timeline paced(Campaign campaign, Clock clock, double speed) {
        long period = Math.max(1, Math.round(60 * campaign.everyMinutes() / speed));
        return new Timeline(clock.instant(), period, campaign.everyMinutes(), clock);
    }

    long periodSeconds() {
        return periodSeconds;
    }

    /** The time of a minute, counted from the start of the break before a mission. */
    Instant at(int mission, double minute) {
        return start.plusSeconds(periodSeconds * (mission - 1))
                .plusMillis((long) (1000.0 * periodSeconds * minute / periodMinutes));
    }

    void waitUntil(Instant time) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (pace != null) {
            Thread.sleep(Math.max(0, Duration.between(pace.instant(), time).toMillis()));
        }
    }
}
