package io.fleetmend.service.job;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.SolveOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * How long one solve may keep a solver thread.
 *
 * @param othersWait whether any other fleet is waiting for one
 * @param grace how long a solver may take to notice its limit, and then again to notice that it is told to stop
 */
public record Sharing(BooleanSupplier othersWait, Duration grace) {
    public static final Duration DEFAULT_GRACE = Duration.ofSeconds(30);

    /** Stands in for the service's time limit when it has a step budget instead. */
    private static final Duration UNTIMED_SHARE = Duration.ofMinutes(1);

    private static final Duration LEAST_SHARE = Duration.ofSeconds(1);

    /** A step budget is there to be reproducible, so an ordinary one should not be cut. */
    private static final Duration LEAST_SHARE_OF_STEPS = Duration.ofSeconds(10);

    /** Even a break that is over gets this long, if the service gives that much to any. */
    private static final Duration LEAST_CLIP = Duration.ofSeconds(30);

    /** The crew waits for its plan for one part in this many of what is left of the break. */
    private static final int PARTS_OF_A_BREAK = 10;

    /** What a solve gets while others wait: as much as a fleet with no settings of its own. */
    static Duration share(SolveOptions service, SolveOptions own) {
        return longer(
                requireNonNullElse(service.limit(), UNTIMED_SHARE),
                own.limit() == null ? LEAST_SHARE_OF_STEPS : LEAST_SHARE);
    }

    /**
     * What it gets at most.
     *
     * @param needed when the crew could begin on the plan
     * @param work how much of the break is left at that time
     */
    static Duration clip(Duration share, Instant now, Instant needed, Duration work) {
        Duration early = Duration.between(now, needed);
        Duration useful = early.isNegative()
                ? work.plus(early).dividedBy(PARTS_OF_A_BREAK)
                : early.plus(work.dividedBy(PARTS_OF_A_BREAK));
        return longer(useful, Collections.min(List.of(share, LEAST_CLIP)));
    }

    private static Duration longer(Duration one, Duration other) {
        return Collections.max(List.of(one, other));
    }
}
