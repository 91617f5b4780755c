package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.job.JobQueue;
import io.fleetmend.service.rules.Applied;
import io.fleetmend.service.rules.RejectedEventException;
import io.fleetmend.service.rules.RejectedEventException.Reason;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.state.Break;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** One partition's work: each record is applied, re-routed, held or rejected, and each tick sends what has become due. */
@SuppressWarnings("JavaLangClash") // Record is Kafka's.
final class FleetProcessor implements Processor<byte[], byte[], byte[], byte[]>, WaitingRoom.Exit {
    /** UTF-8 takes at most three bytes for a character of a fleet's id. */
    private static final int MOST_KEY_BYTES = 3 * Limits.ID_LENGTH;

    private final Workings workings;
    private ProcessorContext<byte[], byte[]> context;
    private Shard shard;
    private Outlets outlets;
    private Gaps gaps;
    private Continuity continuity;
    private WaitingRoom waiting;
    private JobQueue jobs;
    private BreakTimer timer;
    private Pace pace;
    private boolean open;

    /** Held records were applied since the last flush. */
    private boolean released;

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
                workings.clock().instant(),
                workings.journaled());
        outlets = new Outlets(context, workings, shard);
        gaps = new Gaps(shard, outlets, workings.meters());
        Optional<Bookmark> stored = shard.read(state -> Optional.ofNullable(state.bookmark()));
        continuity = new Continuity(stored.orElse(null), workings.log(), shard.partition(), gaps::found);
        waiting = new WaitingRoom(shard, this);
        released = false;
        context.<BeforeCommit>getStateStore(BeforeCommit.NAME).run(this::flush);
        timer = new BreakTimer(shard);
        jobs = new JobQueue(shard, workings.solvers(), workings.maker());
        workings.shards().add(shard);
        open = true;
        pace = new Pace(context, this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        long offset = context.recordMetadata().orElseThrow().offset();
        if (continuity.advanceTo(offset, record.headers())) {
            receive(Arrival.of(record, offset));
        }
        if (!workings.journaled()) {
            flush();
        }
    }

    private void receive(Arrival record) {
        byte[] key = record.key();
        try {
            if (key == null || key.length == 0 || key.length > MOST_KEY_BYTES) {
                throw new RejectedEventException(
                        Reason.INVALID, "the record's key is missing or too long; use the fleet's id in UTF-8");
            }
            if (workings.shards().home(key) != shard.partition()) {
                outlets.reroute(key, record);
                gaps.passedThrough(new String(key, UTF_8));
            } else if (!waiting.isEmpty() && waiting.has(new String(key, UTF_8))) {
                hold(record);
            } else {
                handle(record);
            }
        } catch (RejectedEventException e) {
            outlets.reject(e, record, null);
        } catch (SchemaUnavailableException e) {
            hold(record);
        }
    }

    private void hold(Arrival record) {
        if (waiting.isEmpty()) {
            pace.hurry();
        }
        waiting.add(new String(requireNonNull(record.key()), UTF_8), record, outlets.now());
    }

    @Override
    public void handle(Arrival record) {
        FleetEvent event = null;
        try {
            event = decode(record.value());
            if (!Arrays.equals(record.key(), event.getFleet().getBytes(UTF_8))) {
                throw new RejectedEventException(
                        Reason.INVALID,
                        "the record's key is not the event's fleet " + NearestName.quote(event.getFleet())
                                + "; use the fleet's id in UTF-8");
            }
            follow(shard.apply(event, Instant.ofEpochMilli(record.timestamp()), record.offset()), record, event);
        } catch (RejectedEventException e) {
            outlets.reject(e, record, event);
        }
    }

    @Override
    public void giveUp(Arrival record, String why) {
        outlets.reject(
                new RejectedEventException(
                        Reason.UNREADABLE,
                        "it waited a day for its schema: " + why + "; put that right and send it again"),
                record,
                null);
        gaps.found(new String(requireNonNull(record.key()), UTF_8), "an event was rejected for want of its schema");
    }

    private FleetEvent decode(byte @Nullable [] value) {
        try {
            return workings.codecs().events().decode(value);
        } catch (UnreadableRecordException e) {
            throw new RejectedEventException(Reason.UNREADABLE, String.valueOf(e.getMessage()));
        }
    }

    private void follow(Applied applied, Arrival record, FleetEvent event) {
        workings.meters().applied(applied.outcome());
        if (applied.job() != null) {
            jobs.add(applied.job());
        }
        for (String schedule : applied.schedules()) {
            timer.changed(event.getFleet(), schedule);
        }
        if (applied.job() != null || !applied.schedules().isEmpty() || event.getFleetDeleted() != null) {
            pace.hurry();
        }
        for (String notice : applied.notices()) {
            outlets.report(new RejectedEventException(Reason.CONFLICT, notice), record, event);
        }
        Break missed = applied.missed();
        if (missed != null) {
            workings.meters().missed(missed.missed());
            String earlier = missed.missed() > 1 ? ", as were the " + (missed.missed() - 1) + " before it" : "";
            outlets.reject(
                    new RejectedEventException(
                            Reason.BREAK_MISSED,
                            "break " + NearestName.quote(missed.id()) + " at " + missed.start()
                                    + " was over before it could be planned" + earlier
                                    + "; send breakStarted to plan one now"),
                    record,
                    event);
        } else {
            Verdict.Outcome outcome = switch (applied.outcome()) {
                case APPLIED -> Verdict.Outcome.APPLIED;
                case LATE -> Verdict.Outcome.LATE;
                case DUPLICATE -> Verdict.Outcome.REPEATED;
            };
            outlets.answer(record, outcome, null, applied.notices());
        }
    }

    private void tick(Instant now) {
        continuity.check();
        jobs.collect(now, solved -> outlets.publish(solved, now));
        boolean moving = waiting.release(now);
        released |= moving;
        boolean erasing = shard.erase();
        for (FleetEvent event : timer.due(now)) {
            // The timer announces it again, and by then as late as it is.
            if (!waiting.has(event.getFleet())) {
                outlets.append(FleetTopology.DETOUR, event);
            }
        }
        if (!workings.journaled()) {
            flush();
        }
        if (moving || erasing || !jobs.isEmpty()) {
            pace.hurry();
        } else {
            Duration free = timer.freeFor(now);
            pace.rest(waiting.isEmpty() ? free : Collections.min(List.of(free, WaitingRoom.RETRY)));
        }
    }

    /** Only events write to the journal, so there is nothing to do after a tick that applied none. */
    private void flush() {
        if (continuity.takeMoved() || released) {
            released = false;
            shard.flush(continuity.bookmark());
        }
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
