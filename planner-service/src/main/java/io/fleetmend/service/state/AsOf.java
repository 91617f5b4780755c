package io.fleetmend.service.state;

import java.time.Duration;
import java.time.Instant;

/**
 * The moment for which a fleet is described, since days pass and some overrules hold for one break.
 *
 * @param time in milliseconds since 1970
 * @param breakNumber of the break that is under way, or else of the next
 */
public record AsOf(long time, long breakNumber) {

    /** Now by the wall clock, or for a fleet with a clock of its own at its latest event. */
    public static AsOf now(FleetState fleet, Definition definition, Instant wallClock) {
        long time = definition.ownClock() ? fleet.reach().newest() : wallClock.toEpochMilli();
        String id = fleet.tally().latestBreak();
        Break latest = id == null ? null : fleet.breaks().get(id);
        boolean underWay = latest != null
                && !fleet.breaks().progress(latest.id()).closed()
                && time
                        < latest.start()
                                .plus(Duration.ofMinutes(latest.minutes()))
                                .toEpochMilli();
        return new AsOf(
                time,
                latest != null && underWay ? latest.number() : fleet.tally().breaks() + 1);
    }
}
