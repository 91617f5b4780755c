package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.Rejection;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.schemas.codec.Codec;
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

    /** The last try leaves this much of the message. */
    private static final int LEAST_BYTES = 64;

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

    /** The record's value, with as much of the original as the topic takes. Null if it takes not even the reason. */
    static byte @Nullable [] value(RejectedEvent entry, Arrival original, Codec<Rejection> codec, int limit) {
        String fleet = entry.fleet();
        int room = limit - (fleet == null ? 0 : fleet.getBytes(UTF_8).length);
        for (int most = Integer.MAX_VALUE; most >= LEAST_BYTES; most = Math.min(most / 2, CUT_VALUE_BYTES)) {
            byte[] value = codec.encode(record(entry, original.key(), original.value(), most));
            if (RecordSize.fits(value, room)) {
                return value;
            }
        }
        return null;
    }

    private static Rejection record(RejectedEvent entry, byte @Nullable [] key, byte @Nullable [] value, int most) {
        int mostKey = Math.min(most, MOST_KEY_BYTES);
        return new Rejection(
                entry.reason(),
                cut(entry.message(), most),
                entry.fleet(),
                entry.eventId(),
                Topics.EVENTS,
                entry.partition(),
                entry.offset(),
                entry.rejectedAt(),
                key == null ? null : ByteBuffer.wrap(key, 0, Math.min(key.length, mostKey)),
                value == null ? null : ByteBuffer.wrap(value, 0, Math.min(value.length, most)),
                (key != null && key.length > mostKey) || (value != null && value.length > most));
    }

    private static String cut(String text, int most) {
        return text.substring(0, Math.min(text.length(), most));
    }
}
