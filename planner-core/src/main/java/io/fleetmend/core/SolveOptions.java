package io.fleetmend.core;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** When the planner stops, and what it may use. Immutable. */
public final class SolveOptions {
    private final @Nullable Duration timeLimit;
    private final long steps;
    private final long seed;
    private final boolean additions;

    private SolveOptions(@Nullable Duration timeLimit, long steps, long seed, boolean additions) {
        this.timeLimit = timeLimit;
        this.steps = steps;
        this.seed = seed;
        this.additions = additions;
    }

    /** Stops on proof or after this much wall-clock time, construction and bound included. */
    public static SolveOptions timeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit must not be negative: " + limit);
        }
        return new SolveOptions(limit, 0, 0, true);
    }

    /**
     * Stops on proof or after this many search steps, and never reads a clock: the same problem, steps and seed give
     * the same plan under any load. A step is one move tried; about a million take a second.
     */
    public static SolveOptions steps(long budget) {
        if (budget < 0) {
            throw new IllegalArgumentException("the step budget must not be negative: " + budget);
        }
        return new SolveOptions(null, budget, 0, true);
    }

    public SolveOptions withSeed(long value) {
        return new SolveOptions(timeLimit, steps, value, additions);
    }

    /** Spends the whole limit on the plan and none on finding the additions that would help most. */
    public SolveOptions withoutAdditions() {
        return new SolveOptions(timeLimit, steps, seed, false);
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
