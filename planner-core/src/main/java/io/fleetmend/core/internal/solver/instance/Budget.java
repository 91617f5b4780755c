package io.fleetmend.core.internal.solver.instance;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What is left to spend on solving: steps, wall-clock time or both. Work is counted in steps of roughly a microsecond,
 * so a budget without a clock ends at the same point on any machine. One thread uses a budget.
 */
public final class Budget {
    private static final long UNLIMITED = Long.MAX_VALUE;

    private final @Nullable Budget parent;
    private final LongSupplier nanoClock;
    private final long startNanos;
    private final long nanos;
    private final long steps;
    private long spent;

    private Budget(@Nullable Budget parent, LongSupplier nanoClock, long nanos, long steps) {
        this.parent = parent;
        this.nanoClock = nanoClock;
        this.startNanos = nanoClock.getAsLong();
        this.nanos = nanos;
        this.steps = steps;
    }

    public static Budget ofSteps(long steps) {
        return new Budget(null, () -> 0, UNLIMITED, steps);
    }

    public static Budget ofTime(Duration limit, LongSupplier nanoClock) {
        Duration year = Duration.ofDays(365);
        return new Budget(null, nanoClock, (limit.compareTo(year) < 0 ? limit : year).toNanos(), UNLIMITED);
    }

    /** A share of what is left. What it spends is spent here too. */
    public Budget slice(double share) {
        return slice(share, UNLIMITED);
    }

    /** A share of what is left, but at most this many steps. */
    public Budget slice(double share, long maxSteps) {
        long time = nanos == UNLIMITED ? UNLIMITED : (long) (share * Math.max(0, nanos - elapsed()));
        long left = steps == UNLIMITED ? UNLIMITED : (long) (share * Math.max(0, steps - spent));
        return new Budget(this, nanoClock, time, Math.min(left, maxSteps));
    }

    /** For work that was not foreseen: so many times the steps spent here, taken from what the parent has left. */
    public Budget extension(double share) {
        return parent == null ? slice(1) : parent.slice(1, (long) (share * spent));
    }

    public void spend(long work) {
        for (Budget budget = this; budget != null; budget = budget.parent) {
            budget.spent += work;
        }
    }

    public long spent() {
        return spent;
    }

    /** Whether work of this size, which cannot be cut short, is likely to end in time. */
    public boolean affords(long work) {
        return !isOver() && work <= steps - spent && work * 1000 <= nanos - elapsed();
    }

    public boolean isOver() {
        return progress() >= 1;
    }

    /** From 0 to 1: the share of the steps or of the time that is gone, whichever is larger. */
    public double progress() {
        long elapsed = elapsed();
        if (spent >= steps || elapsed >= nanos || Thread.currentThread().isInterrupted()) {
            return 1;
        }
        return Math.max((double) spent / steps, (double) elapsed / nanos);
    }

    private long elapsed() {
        return nanoClock.getAsLong() - startNanos;
    }
}
