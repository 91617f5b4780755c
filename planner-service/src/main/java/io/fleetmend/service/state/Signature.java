package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The event behind a fact or a correction.
 *
 * @param time when it happened; its arrival, if it has no time that can be trusted
 * @param importId the import that it came in; of a void, the import that it took back
 */
public record Signature(
        String eventId,
        Instant time,
        @Nullable String reportedBy,
        @Nullable String note,
        @Nullable String importId) {
    void pack(Packer out) {
        out.text(eventId)
                .count(time.toEpochMilli())
                .optionalText(reportedBy)
                .optionalText(note)
                .optionalText(importId);
    }

    static Signature unpack(Unpacker in) {
        return new Signature(
                in.text(), Instant.ofEpochMilli(in.count()), in.optionalText(), in.optionalText(), in.optionalText());
    }
}
