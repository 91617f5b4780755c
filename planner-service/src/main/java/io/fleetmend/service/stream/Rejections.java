package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.Rejection;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.rules.RejectedEventException;
import io.fleetmend.service.state.RejectedEvent;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The two forms of a rejection: the record on the topic, and the entry that queries list. */
final class Rejections {
    private static final int MOST_KEY_BYTES = 4 << 10;
    private static final int CUT_VALUE_BYTES = 64 << 10;
    private static final int MOST_MESSAGE = 2_000;

    private Rejections() {}

    static RejectedEvent entry(
            RejectedEventException why, byte @Nullable [] key, @Nullable FleetEvent event, Origin origin, Instant now) {
        return new RejectedEvent(
                why.reason().word(),
                cut(String.valueOf(why.getMessage()), MOST_MESSAGE),
                key == null || key.length == 0 || key.length > MOST_KEY_BYTES ? null : new String(key, UTF_8),
                event == null ? null : cut(event.getId(), Limits.ID_LENGTH),
                origin.partition(),
                origin.offset(),
                now);
    }

    static Rejection record(RejectedEvent entry, byte @Nullable [] key, byte @Nullable [] value) {
        boolean longKey = key != null && key.length > MOST_KEY_BYTES;
        boolean longValue = value != null && !RecordSize.fits(value, RecordSize.DEFAULT_LIMIT);
        return new Rejection(
                entry.reason(),
                entry.message(),
                entry.fleet(),
                entry.eventId(),
                Topics.EVENTS,
                entry.partition(),
                entry.offset(),
                entry.rejectedAt(),
                key == null ? null : ByteBuffer.wrap(key, 0, longKey ? MOST_KEY_BYTES : key.length),
                value == null ? null : ByteBuffer.wrap(value, 0, longValue ? CUT_VALUE_BYTES : value.length),
                longKey || longValue);
    }

    private static String cut(String text, int most) {
        return text.substring(0, Math.min(text.length(), most));
    }
}
