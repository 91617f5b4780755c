package io.fleetmend.service.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A recent rejection, without the original bytes, which are on the topic. */
public record RejectedEvent(
        String reason,
        String message,
        @Nullable String fleet,
        @Nullable String eventId,
        int partition,
        long offset,
        Instant rejectedAt) {}
