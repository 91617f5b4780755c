package io.fleetmend.service.stream;

import io.fleetmend.service.exchange.Ticket;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.job.PlanMaker;
import io.fleetmend.service.job.SolverPool;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.store.EntryCache;
import java.time.Clock;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/**
 * What the processors of all partitions share.
 *
 * @param eventsTopicId the cluster's id of the events topic
 * @param verdicts takes that of each event which asks for one, and must not wait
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
        BiConsumer<Ticket, Verdict> verdicts,
        Clock clock,
        BooleanSupplier stopping) {}
