package io.fleetmend.service.stream;

import io.fleetmend.service.exchange.Ticket;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.job.PlanMaker;
import io.fleetmend.service.job.SolverPool;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.store.EntryCache;
import java.time.Clock;
import java.util.function.BiConsumer;

/**
 * What the processors of all partitions share.
 *
 * @param verdicts takes that of each event which asks for one, and must not wait
 * @param journaled false leaves busy entries to the cache of Kafka Streams
 */
public record Workings(
        Shards shards,
        EventLog log,
        SizeLimits limits,
        EntryCache cache,
        SolverPool solvers,
        PlanMaker maker,
        Codecs codecs,
        Meters meters,
        BiConsumer<Ticket, Verdict> verdicts,
        Clock clock,
        boolean journaled) {}
