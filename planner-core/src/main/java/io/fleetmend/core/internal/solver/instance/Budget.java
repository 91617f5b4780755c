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

    private static final long NANOS_IN_A_STEP = 1000;

    private final @Nullable Budget parent;
    private final LongSupplier nanoClock;
    private long startNanos;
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

    /**
     * A budget for another thread, which is spent apart from this one. It lasts for this effort, in steps or under a
     * clock in microseconds, and for no more than these shares of the steps and of the time that are left.
     */
    public Budget fork(long effort, double stepShare, double timeShare) {
        return nanos == UNLIMITED
                ? new Budget(null, nanoClock, UNLIMITED, Math.min(effort, slice(stepShare).steps))
                : new Budget(
                        null,
                        nanoClock,
                        Math.min(NANOS_IN_A_STEP * Math.min(effort, UNLIMITED / NANOS_IN_A_STEP - 1), (long)
                                (timeShare * Math.max(0, nanos - elapsed()))),
                        slice(stepShare).steps);
    }

    /** What is left but for this many steps, or their time. */
    public Budget without(long kept) {
        Budget left = slice(1);
        return nanos == UNLIMITED
                ? new Budget(this, nanoClock, UNLIMITED, Math.max(0, left.steps - kept))
                : new Budget(this, nanoClock, Math.max(0, left.nanos - NANOS_IN_A_STEP * kept), left.steps);
    }

    /** The steps that it had at first, or that its time stands for. */
    public long size() {
        return Math.min(steps, nanos / NANOS_IN_A_STEP);
    }

    /** Starts the clock again. */
    public Budget restarted() {
        startNanos = nanoClock.getAsLong();
        return this;
    }

    public void spend(long work) {
        for (Budget budget = this; budget != null; budget = budget.parent) {
            budget.spent += work;
        }
    }

    /** What this and all the budgets that it is a slice of have spent. */
    public long spentInAll() {
        return parent == null ? spent : parent.spentInAll();
    }

    /** Whether a clock limits it, so that what is done with it need not be the same every time. */
    public boolean isTimed() {
        return nanos != UNLIMITED;
    }

    public long spent() {
        return spent;
    }

    /** Whether work of this size, which cannot be cut short, is likely to end in time. */
    public boolean affords(long work) {
        return !isOver() && work <= steps - spent && work * NANOS_IN_A_STEP <= nanos - elapsed();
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
