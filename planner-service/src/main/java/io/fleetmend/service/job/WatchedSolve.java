package io.fleetmend.service.job;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One solve on a thread of its own, which is told to stop when its time is up, and left behind if it does not. */
final class WatchedSolve {
    private static final long LOOK_MILLIS = 50;
    private static final String FOR_THE_BREAK = "so that the crew has it in time";
    private static final String FOR_OTHERS = "because other fleets were waiting";

    /** {@code cutShort} is a note for the plan, unless the solver had all that it asked for. */
    record Result(Plan plan, @Nullable String cutShort) {}

    private final Sharing sharing;
    private final Duration share;
    private final Duration clip;
    private final SolveOptions options;
    private @Nullable String cause;

    /** A limit that is known to be too long is shortened at once, so that the search can pace itself. */
    WatchedSolve(Sharing sharing, SolveOptions asked, Duration share, Duration clip) {
        this.sharing = sharing;
        this.share = share;
        this.clip = clip;
        boolean crowded = share.compareTo(clip) < 0 && sharing.othersWait().getAsBoolean();
        Duration allowed = crowded ? share : clip;
        Duration limit = asked.limit();
        if (limit != null && limit.compareTo(allowed) > 0) {
            SolveOptions shorter =
                    SolveOptions.timeLimit(allowed).withSeed(asked.seed()).withGap(asked.gap());
            options = asked.additions() ? shorter : shorter.withoutAdditions();
            cause = crowded ? FOR_OTHERS : FOR_THE_BREAK;
        } else {
            options = asked;
        }
    }

    /** An interrupted solver returns the best plan that it has. */
    Result run(Function<SolveOptions, Plan> solver) throws InterruptedException, ExecutionException, TimeoutException {
        FutureTask<Plan> solving = new FutureTask<>(() -> solver.apply(options));
        Thread thread = new Thread(solving, Thread.currentThread().getName() + "-search");
        thread.setDaemon(true);
        long began = System.nanoTime();
        thread.start();
        try {
            while (!solving.isDone()) {
                thread.join(LOOK_MILLIS);
                String reason = reasonToStop(since(began));
                if (reason != null && !solving.isDone()) {
                    cause = reason;
                    thread.interrupt();
                    break;
                }
            }
            Plan plan = solving.get(sharing.grace().toMillis(), TimeUnit.MILLISECONDS);
            return new Result(
                    plan,
                    cause == null || plan.status() == Plan.Status.OPTIMAL
                            ? null
                            : "The search was stopped after " + since(began).toSeconds() + " s " + cause
                                    + ", short of its own limit. Another solve may give another plan.");
        } finally {
            solving.cancel(true);
        }
    }

    private @Nullable String reasonToStop(Duration spent) {
        Duration limit = options.limit();
        if (spent.compareTo(limit == null ? clip : limit.plus(sharing.grace())) > 0) {
            return FOR_THE_BREAK;
        }
        boolean beyondShare = spent.compareTo(share) > 0 && (limit == null || limit.compareTo(share) > 0);
        return beyondShare && sharing.othersWait().getAsBoolean() ? FOR_OTHERS : null;
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
