package io.fleetmend.service.rules;

import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.rules.RejectedEventException.Reason;
import io.fleetmend.service.state.Layout;
import java.time.Instant;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The checks of an event's fields, and the rejections that rules throw. */
final class Checks {
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");
    private static final int MOST_FAULTS_TOLD = 5;

    /** The length of a note or a reason. */
    private static final int MOST_TEXT = 2_000;

    private static final int MOST_DETAIL = 500;

    private Checks() {}

    static RejectedEventException invalid(String message) {
        return new RejectedEventException(Reason.INVALID, message);
    }

    /** The first faults of a problem that was built from an event, with their paths turned into the event's. */
    static RejectedEventException invalid(InvalidProblemException problem, UnaryOperator<String> path) {
        int untold = problem.faults().size() - MOST_FAULTS_TOLD;
        return invalid(problem.faults().stream()
                .limit(MOST_FAULTS_TOLD)
                .map(fault -> path.apply(fault.path()) + ": " + fault.message())
                .collect(Collectors.joining(". ", "", untold > 0 ? ". And " + untold + " more" : "")));
    }

    static RejectedEventException conflict(String message) {
        return new RejectedEventException(Reason.CONFLICT, message);
    }

    static RejectedEventException unknown(String kind, String name, String fix) {
        return new RejectedEventException(
                Reason.UNKNOWN_REFERENCE, "there is no " + kind + " " + NearestName.quote(name) + "; " + fix);
    }

    /** @param layout the system's at the event's time, if it had one */
    static RejectedEventException notInFleet(String system, @Nullable Layout layout) {
        return unknown(
                "system",
                system,
                layout == null
                        ? "send systemRegistered first"
                        : "it left the fleet at " + layout.papers().listed().instant()
                                + "; correct the time, or register it again");
    }

    /** The index of a slot; see {@link Layout#indexOf}. */
    static int slot(Layout layout, String name, int guess) {
        int index = layout.indexOf(name, guess);
        if (index < 0) {
            throw unknown(
                    "slot",
                    name,
                    "system " + NearestName.quote(layout.system()) + " has others: "
                            + NearestName.hint(name, layout.names()));
        }
        return index;
    }

    static void text(@Nullable String value, String field) {
        if (value != null && value.length() > MOST_TEXT) {
            throw invalid(field + " is longer than " + MOST_TEXT + " characters; shorten it");
        }
    }

    /** For a text that was never refused for its length. */
    static @Nullable String cut(@Nullable String text) {
        return text == null ? null : text.substring(0, Math.min(text.length(), MOST_DETAIL));
    }

    static void atMost(long count, int limit, String things) {
        if (count > limit) {
            throw new RejectedEventException(
                    Reason.OVER_LIMIT,
                    "the fleet would have " + count + " " + things + ", and the limit is " + limit
                            + "; remove some or split the fleet");
        }
    }

    static void name(@Nullable String value, String field) {
        if (value != null && (value.isBlank() || value.length() > Limits.ID_LENGTH)) {
            throw invalid(field + " must not be blank or longer than " + Limits.ID_LENGTH + " characters");
        }
    }

    /** An age, or the use of a mission. */
    static void use(@Nullable Double value, String field) {
        if (value != null && !(value >= 0 && value <= Limits.USE)) {
            throw invalid(field + " is " + value + "; use a number from 0 to " + Limits.USE);
        }
    }

    static void whole(@Nullable Number value, long least, long most, String field) {
        if (value != null && (value.longValue() < least || value.longValue() > most)) {
            throw invalid(field + " is " + value + "; use a whole number from " + least + " to " + most);
        }
    }

    static void time(@Nullable Instant value, String field) {
        if (value != null && (value.isBefore(Instant.EPOCH) || value.isAfter(LATEST))) {
            throw invalid(field + " is " + value + "; use milliseconds since 1970, up to the year 9999");
        }
    }
}
