package io.fleetmend.service;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.job.Assignment;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.store.EntryCache;
import io.fleetmend.service.store.MemoryEntries;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The service's rules without Kafka: the same events give the same problems and plans. It solves on the caller's
 * thread and starts no break by itself. One thread may apply events while others query.
 */
public final class InMemoryFleet {
    private static final long CACHE_BYTES = 16 << 20;

    private final BiFunction<Problem, SolveOptions, Plan> solver;
    private final SolveOptions options;
    private final Clock clock;
    private final Shard shard;
    private final FleetQueries queries;
    private long offset;

    /** A fleet without solver settings of its own gets a million steps. */
    public InMemoryFleet(BiFunction<Problem, SolveOptions, Plan> solver) {
        this(solver, SolveOptions.steps(1_000_000), Clock.systemUTC());
    }

    /** The clock stands in for the timestamps of Kafka's records. */
    public InMemoryFleet(BiFunction<Problem, SolveOptions, Plan> solver, SolveOptions options, Clock clock) {
        this.solver = solver;
        this.options = options;
        this.clock = clock;
        this.shard = new Shard(0, new MemoryEntries(), new EntryCache(CACHE_BYTES), clock.instant());
        Shards shards = new Shards(1);
        shards.add(shard);
        this.queries = new FleetQueries(shards, clock);
    }

    /**
     * Returns the plan that the event brings about, if any. The solver's exceptions pass through.
     *
     * @throws RejectedEventException if the service would reject the event; nothing has changed
     */
    public Optional<PublishedPlan> apply(FleetEvent event) {
        Job job = shard.apply(event, Instant.ofEpochMilli(clock.millis()), offset++)
                .job();
        if (job == null) {
            return Optional.empty();
        }
        Assignment assignment = Assignment.load(shard, job);
        PublishedPlan plan = assignment.describe(
                solver.apply(assignment.problem(), assignment.options(options)), false, clock.instant());
        // No event came in during the solve, so none has to follow it.
        shard.publish(assignment.revision(plan));
        return Optional.of(plan);
    }

    public FleetQueries queries() {
        return queries;
    }
}
