package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.state.Bookmark;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Where a partition's state stands in the events log, and whether the log still joins on there. */
final class Continuity {
    private static final String EPOCH_HEADER = "fleetmend.epoch";
    private static final int NO_EPOCH = -1;

    private final EventLog log;
    private final int partition;
    private final Consumer<String> gap;

    private long reached = -1;
    private int epoch = NO_EPOCH;
    private boolean ofAnotherTopic;
    private boolean moved;

    /** {@code gap} is told the cause whenever events may have been lost, before any later record counts as new. */
    Continuity(@Nullable Bookmark stored, EventLog log, int partition, Consumer<String> gap) {
        this.log = log;
        this.partition = partition;
        this.gap = gap;
        if (stored != null && stored.topicId().equals(log.topicId())) {
            reached = stored.offset();
            epoch = requireNonNullElse(stored.epoch(), NO_EPOCH);
        } else {
            ofAnotherTopic = stored != null;
        }
    }

    /** Kafka Streams shows a processor no leader epoch, so it travels as the record's last header. */
    static void carryEpoch(ConsumerRecord<?, ?> record) {
        record.headers()
                .add(
                        EPOCH_HEADER,
                        ByteBuffer.allocate(Integer.BYTES)
                                .putInt(record.leaderEpoch().orElse(NO_EPOCH))
                                .array());
    }

    /** Looks for a loss that shows without a record. */
    void check() {
        if (ofAnotherTopic) {
            ofAnotherTopic = false;
            moved = true;
            gap.accept("the events topic was deleted and made again, with any events that were still to be read");
        }
        long start = log.resumedAt(partition);
        if (start > reached + 1) {
            reached = start - 1;
            moved = true;
            gap.accept("events expired before the service had read them");
        }
    }

    /**
     * Moves on to this record, unless the state has been through it, as when the group's offsets have expired. A broker
     * that has lost the end of its log gives the same offsets out again, but only ever under a later epoch.
     */
    boolean advanceTo(long offset, Headers headers) {
        check();
        Header carried = headers.lastHeader(EPOCH_HEADER);
        int written =
                carried == null ? NO_EPOCH : ByteBuffer.wrap(carried.value()).getInt();
        if (offset <= reached) {
            if (epoch == NO_EPOCH || written <= epoch) {
                return false;
            }
            gap.accept("the broker lost the end of the events log, with any events there that were still to be read");
        }
        reached = offset;
        epoch = written;
        moved = true;
        return true;
    }

    /** Whether it has moved since this was last asked. */
    boolean takeMoved() {
        boolean was = moved;
        moved = false;
        return was;
    }

    Bookmark bookmark() {
        return new Bookmark(log.topicId(), reached, epoch == NO_EPOCH ? null : epoch);
    }
}
