package io.fleetmend.core;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** When the planner stops, and what it may use. Immutable. */
public final class SolveOptions {
    private static final Duration STANDARD_LIMIT = Duration.ofSeconds(10);

    private final @Nullable Duration timeLimit;
    private final long steps;
    private final long seed;
    private final boolean additions;
    private final double gap;
    private final boolean stopsWhenSettled;

    private SolveOptions(
            @Nullable Duration timeLimit,
            long steps,
            long seed,
            boolean additions,
            double gap,
            boolean stopsWhenSettled) {
        this.timeLimit = timeLimit;
        this.steps = steps;
        this.seed = seed;
        this.additions = additions;
        this.gap = gap;
        this.stopsWhenSettled = stopsWhenSettled;
    }

    /**
     * Stops on proof or once the plan has settled, and after 10 s at the latest. It has settled when it is within 0.01%
     * of its bound, or has not gained for as long as it took to find.
     */
    public static SolveOptions standard() {
        return new SolveOptions(STANDARD_LIMIT, 0, 0, true, 0, true);
    }

    /** Stops on proof or after this much wall-clock time, construction and bound included. */
    public static SolveOptions timeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit must not be negative: " + limit);
        }
        return new SolveOptions(limit, 0, 0, true, 0, false);
    }

    /**
     * Stops on proof or after this many search steps, and never reads a clock: the same problem, steps and seed give
     * the same plan under any load, on one core or two. A step is about a microsecond of a warm JVM's work.
     */
    public static SolveOptions steps(long budget) {
        if (budget < 0) {
            throw new IllegalArgumentException("the step budget must not be negative: " + budget);
        }
        return new SolveOptions(null, budget, 0, true, 0, false);
    }

    public SolveOptions withSeed(long value) {
        return new SolveOptions(timeLimit, steps, value, additions, gap, stopsWhenSettled);
    }

    /**
     * Also stops once the bounds on the goal's first two levels each exceed the plan's figure by no more than this share
     * of it. That does not make the plan's status optimal.
     *
     * @param share from 0, which waits for a proof, to 1
     */
    public SolveOptions withGap(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the gap must be from 0 to 1: " + share);
        }
        return new SolveOptions(timeLimit, steps, seed, additions, share, false);
    }

    /** Spends the whole limit on the plan and none on the additions that would help most or on what overrules cost. */
    public SolveOptions withoutAdditions() {
        return new SolveOptions(timeLimit, steps, seed, false, gap, stopsWhenSettled);
    }

    public double gap() {
        return gap;
    }

    /** Whether it stops as {@link #standard} says. Setting a gap replaces that. */
    public boolean stopsWhenSettled() {
        return stopsWhenSettled;
    }

    /** The time limit, or null under a step budget. */
    public @Nullable Duration limit() {
        return timeLimit;
    }

    /** The step budget; it applies when there is no time limit. */
    public long stepBudget() {
        return steps;
    }

    public long seed() {
        return seed;
    }

    public boolean additions() {
        return additions;
    }
}
