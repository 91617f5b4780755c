package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.exchange.Ticket;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.job.JobQueue;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.job.Solved;
import io.fleetmend.service.rules.Applied;
import io.fleetmend.service.rules.RejectedEventException;
import io.fleetmend.service.rules.RejectedEventException.Reason;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.RejectedEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition's work: each record is applied, re-routed or rejected, and each tick sends what has become due. */
@SuppressWarnings("JavaLangClash") // Record is Kafka's.
final class FleetProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(FleetProcessor.class);
    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration SCHEMA_RETRY = Duration.ofSeconds(1);

    /** UTF-8 takes at most three bytes for a character of a fleet's id. */
    private static final int MOST_KEY_BYTES = 3 * Limits.ID_LENGTH;

    private final Workings workings;
    private ProcessorContext<byte[], byte[]> context;
    private Shard shard;
    private JobQueue jobs;
    private BreakTimer timer;
    private boolean open;

    /** The last record that the state reflects, and the last that the store knows of. */
    private long reached;

    private long flushed;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before all else.
    FleetProcessor(Workings workings) {
        this.workings = workings;
    }

    /** Called again after each rollback of the store, so nothing in memory outlives the state that it came from. */
    @Override
    public void init(ProcessorContext<byte[], byte[]> processorContext) {
        context = processorContext;
        shard = new Shard(
                context.taskId().partition(),
                new StoreEntries(context.getStateStore(FleetTopology.STORE)),
                workings.cache(),
                workings.clock().instant());
        reached = shard.read(state -> Optional.ofNullable(state.bookmark()))
                .filter(bookmark -> bookmark.topicId().equals(workings.eventsTopicId()))
                .map(Bookmark::offset)
                .orElse(-1L);
        flushed = reached;
        context.<BeforeCommit>getStateStore(BeforeCommit.NAME).run(this::flush);
        timer = new BreakTimer(shard);
        jobs = new JobQueue(shard, workings.solvers(), workings.maker());
        workings.shards().add(shard);
        open = true;
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> tick(Instant.ofEpochMilli(now)));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        long offset = context.recordMetadata().orElseThrow().offset();
        if (offset <= reached) {
            // The group's offsets have expired or were reset, and the state has been through this record.
            return;
        }
        reached = offset;
        byte[] key = record.key();
        FleetEvent event = null;
        try {
            if (key == null || key.length == 0 || key.length > MOST_KEY_BYTES) {
                throw new RejectedEventException(
                        Reason.INVALID, "the record's key is missing or too long; use the fleet's id in UTF-8");
            }
            if (workings.shards().home(key) != shard.partition()) {
                reroute(record, offset);
                return;
            }
            event = decode(record.value());
            if (!Arrays.equals(key, event.getFleet().getBytes(UTF_8))) {
                throw new RejectedEventException(
                        Reason.INVALID,
                        "the record's key is not the event's fleet " + NearestName.quote(event.getFleet())
                                + "; use the fleet's id in UTF-8");
            }
            follow(shard.apply(event, Instant.ofEpochMilli(record.timestamp()), offset), record, event, offset);
        } catch (RejectedEventException e) {
            reject(e, record, event, offset);
        }
    }

    /** Copies keep their order, since one transactional producer appends them as they are read. */
    private void reroute(Record<byte[], byte[]> record, long offset) {
        if (record.value() != null && !RecordSize.fits(record.value(), RecordSize.DEFAULT_LIMIT)) {
            throw new RejectedEventException(
                    Reason.OVER_LIMIT,
                    "the record is too large to copy to its fleet's partition; produce it with the murmur2 partitioner");
        }
        Headers headers = new Origin(shard.partition(), offset).toHeaders();
        Ticket ticket = Ticket.in(record.headers());
        context.forward(record.withHeaders(ticket == null ? headers : ticket.addTo(headers)), FleetTopology.HOME);
        workings.meters().rerouted();
    }

    /** An outage of the schemas' source holds the partition up. Rejecting the event would lose a good one. */
    private FleetEvent decode(byte @Nullable [] value) {
        while (true) {
            try {
                return workings.codecs().events().decode(value);
            } catch (UnreadableRecordException e) {
                throw new RejectedEventException(Reason.UNREADABLE, String.valueOf(e.getMessage()));
            } catch (SchemaUnavailableException e) {
                if (workings.stopping().getAsBoolean() || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LOG.warn("Partition {} waits for a schema: {}", shard.partition(), e.getMessage());
                LockSupport.parkNanos(SCHEMA_RETRY.toNanos());
            }
        }
    }

    private void follow(Applied applied, Record<byte[], byte[]> record, FleetEvent event, long offset) {
        workings.meters().applied(applied.outcome());
        if (applied.job() != null) {
            jobs.add(applied.job());
        }
        for (String schedule : applied.schedules()) {
            timer.changed(event.getFleet(), schedule);
        }
        for (String notice : applied.notices()) {
            report(new RejectedEventException(Reason.CONFLICT, notice), record, event, offset);
        }
        Break missed = applied.missed();
        if (missed != null) {
            workings.meters().missed(missed.missed());
            String earlier = missed.missed() > 1 ? ", as were the " + (missed.missed() - 1) + " before it" : "";
            reject(
                    new RejectedEventException(
                            Reason.BREAK_MISSED,
                            "break " + NearestName.quote(missed.id()) + " at " + missed.start()
                                    + " was over before it could be planned" + earlier
                                    + "; send breakStarted to plan one now"),
                    record,
                    event,
                    offset);
        } else {
            Verdict.Outcome outcome = switch (applied.outcome()) {
                case APPLIED -> Verdict.Outcome.APPLIED;
                case LATE -> Verdict.Outcome.LATE;
                case DUPLICATE -> Verdict.Outcome.REPEATED;
            };
            answer(record, outcome, null, applied.notices());
        }
    }

    private void answer(
            Record<byte[], byte[]> record, Verdict.Outcome outcome, @Nullable String reason, List<String> messages) {
        Ticket ticket = Ticket.in(record.headers());
        if (ticket != null) {
            workings.verdicts().accept(ticket, new Verdict(outcome, reason, messages));
        }
    }

    private void reject(
            RejectedEventException why, Record<byte[], byte[]> record, @Nullable FleetEvent event, long offset) {
        RejectedEvent entry = report(why, record, event, offset);
        answer(record, Verdict.Outcome.REJECTED, entry.reason(), List.of(entry.message()));
    }

    /** Puts it on the rejected topic, in the log and among the latest rejections. */
    private RejectedEvent report(
            RejectedEventException why, Record<byte[], byte[]> record, @Nullable FleetEvent event, long offset) {
        Instant now = Instant.ofEpochMilli(context.currentSystemTimeMs());
        RejectedEvent entry = Rejections.entry(
                why, record.key(), event, new Origin(shard.partition(), offset).unlessIn(record.headers()), now);
        shard.record(entry);
        send(
                FleetTopology.REJECTED,
                entry.fleet(),
                workings.codecs().rejections().encode(Rejections.record(entry, record.key(), record.value())),
                now);
        workings.meters().rejected(why.reason());
        LOG.warn(
                "Rejected {}-{} offset {} ({}): {}",
                Topics.EVENTS,
                entry.partition(),
                entry.offset(),
                entry.reason(),
                entry.message());
        return entry;
    }

    private void tick(Instant now) {
        jobs.collect(solved -> publish(solved, now));
        shard.erase();
        for (FleetEvent event : timer.due(now)) {
            send(
                    FleetTopology.DETOUR,
                    event.getFleet(),
                    workings.codecs().events().encode(event),
                    now);
        }
    }

    /** The plan and the end of its job are in one transaction, so a job gives exactly one plan. */
    private void publish(Solved solved, Instant now) {
        FleetEvent next = shard.publish(solved.revision());
        send(FleetTopology.PLANS, solved.revision().job().fleet(), solved.value(), now);
        if (next != null) {
            send(FleetTopology.HOME, next.getFleet(), workings.codecs().events().encode(next), now);
        }
        workings.meters().published(solved, now);
        context.commit();
    }

    /** Only records write to the journal, so there is nothing to do after a tick alone. */
    private void flush() {
        if (reached > flushed) {
            shard.flush(new Bookmark(workings.eventsTopicId(), reached));
            flushed = reached;
        }
    }

    private void send(String sink, @Nullable String fleet, byte[] value, Instant now) {
        context.forward(new Record<>(fleet == null ? null : fleet.getBytes(UTF_8), value, now.toEpochMilli()), sink);
    }

    @Override
    public void close() {
        if (open) {
            open = false;
            jobs.close();
            workings.shards().remove(shard);
        }
    }
}
