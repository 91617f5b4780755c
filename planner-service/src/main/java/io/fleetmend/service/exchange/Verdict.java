package io.fleetmend.service.exchange;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one event. It follows from the log alone, so it holds even if the service crashes before its commit.
 *
 * @param reason the word of a rejection
 * @param messages why it was rejected, or what the sender should know although it was applied
 */
public record Verdict(Outcome outcome, @Nullable String reason, List<String> messages) {

    /** The ways in which an event can end. */
    public enum Outcome {
        APPLIED,
        /** Newer knowledge stood, so it changed nothing. */
        LATE,
        REPEATED,
        REJECTED
    }

    public Verdict {
        messages = List.copyOf(messages);
    }
}
