package io.fleetmend.service.state;

import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What was fixed when a break started.
 *
 * @param number its place among the fleet's breaks, from 1
 * @param missed 0 for a break that was planned; else how many scheduled breaks, up to this one, were missed
 */
public record Break(
        String id,
        long number,
        Instant start,
        int minutes,
        Mission mission,
        @Nullable Outlook outlook,
        long missed) {

    public Break withOutlook(@Nullable Outlook other) {
        return new Break(id, number, start, minutes, mission, other, missed);
    }
}
