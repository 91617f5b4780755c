package io.fleetmend.service.rules;

import io.fleetmend.service.facts.Objection;
import java.util.Locale;

/** An event that cannot be applied. The message says what is wrong and how to put it right. */
public final class RejectedEventException extends Objection {
    private static final long serialVersionUID = 1;

    /** The kinds of rejection. */
    public enum Reason {
        UNREADABLE,
        INVALID,
        UNKNOWN_REFERENCE,
        CONFLICT,
        OVER_LIMIT,
        BREAK_MISSED,
        INTERNAL_ERROR;

        /** As on the topic. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Reason reason;

    public RejectedEventException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
