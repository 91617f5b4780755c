package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.exchange.Ticket;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.job.Solved;
import io.fleetmend.service.rules.RejectedEventException;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.RejectedEvent;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that leaves one partition: plans, rejections, verdicts, and records for the events topic. */
@SuppressWarnings("JavaLangClash") // Record is Kafka's.
final class Outlets {
    private static final Logger LOG = LoggerFactory.getLogger(Outlets.class);

    private final ProcessorContext<byte[], byte[]> context;
    private final Workings workings;
    private final Shard shard;

    Outlets(ProcessorContext<byte[], byte[]> context, Workings workings, Shard shard) {
        this.context = context;
        this.workings = workings;
        this.shard = shard;
    }

    /** Copies keep their order, since one transactional producer appends them as they are read. */
    void reroute(byte[] key, Arrival record) {
        byte[] value = record.value();
        if (value != null && !RecordSize.fits(value, workings.limits().of(Topics.EVENTS) - key.length)) {
            throw new RejectedEventException(
                    RejectedEventException.Reason.OVER_LIMIT,
                    "the record is too large to copy to its fleet's partition; produce it with the murmur2 partitioner");
        }
        Headers headers = record.travelling(new Origin(shard.partition(), record.offset()));
        context.forward(new Record<>(key, value, record.timestamp(), headers), FleetTopology.HOME);
        workings.meters().rerouted();
    }

    void answer(Arrival record, Verdict.Outcome outcome, @Nullable String reason, List<String> messages) {
        Ticket ticket = Ticket.in(record.headers());
        if (ticket != null) {
            workings.verdicts().accept(ticket, new Verdict(outcome, reason, messages));
        }
    }

    void reject(RejectedEventException why, Arrival record, @Nullable FleetEvent event) {
        RejectedEvent entry = report(why, record, event);
        answer(record, Verdict.Outcome.REJECTED, entry.reason(), List.of(entry.message()));
    }

    /** Puts it on the rejected topic, in the log and among the latest rejections. */
    RejectedEvent report(RejectedEventException why, Arrival record, @Nullable FleetEvent event) {
        RejectedEvent entry = Rejections.entry(why, record.key(), event, record.origin(shard.partition()), now());
        shard.write(state -> state.add(entry));
        workings.meters().rejected(why.reason());
        LOG.warn(
                "Rejected {}-{} offset {} ({}): {}",
                Topics.EVENTS,
                entry.partition(),
                entry.offset(),
                entry.reason(),
                entry.message());
        send(
                FleetTopology.REJECTED,
                Topics.REJECTED,
                entry.fleet(),
                Rejections.value(
                        entry,
                        record,
                        workings.codecs().rejections(),
                        workings.limits().of(Topics.REJECTED)));
        return entry;
    }

    /** The plan and the end of its job are in one transaction, so a job gives exactly one plan. */
    void publish(Solved solved, Instant now) {
        FleetEvent next = shard.publish(solved.revision());
        send(FleetTopology.PLANS, Topics.PLANS, solved.revision().job().fleet(), solved.value());
        if (next != null) {
            append(FleetTopology.HOME, next);
        }
        workings.meters().published(solved, now);
        context.commit();
    }

    void append(String sink, FleetEvent event) {
        send(sink, Topics.EVENTS, event.getFleet(), workings.codecs().events().encode(event));
    }

    Instant now() {
        return Instant.ofEpochMilli(context.currentSystemTimeMs());
    }

    /** A null value stands for a record that the topic would refuse in any form. */
    private void send(String sink, String topic, @Nullable String fleet, byte @Nullable [] value) {
        if (value == null) {
            LOG.error(
                    "{} takes {} bytes, too few for any record, so its subscribers miss one that only the console and the"
                            + " API show. Raise its max.message.bytes.",
                    topic,
                    workings.limits().of(topic));
            return;
        }
        byte[] key = fleet == null ? null : fleet.getBytes(UTF_8);
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), sink);
    }
}
