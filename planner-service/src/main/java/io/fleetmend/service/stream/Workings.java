package io.fleetmend.service.stream;

import io.fleetmend.service.job.PlanMaker;
import io.fleetmend.service.job.SolverPool;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.store.EntryCache;
import java.time.Clock;
import java.util.function.BooleanSupplier;

/**
 * What the processors of all partitions share.
 *
 * @param eventsTopicId the cluster's id of the events topic
 * @param stopping ends the wait for a schema source that is down
 */
public record Workings(
        Shards shards,
        String eventsTopicId,
        EntryCache cache,
        SolverPool solvers,
        PlanMaker maker,
        Codecs codecs,
        Meters meters,
        Clock clock,
        BooleanSupplier stopping) {}
