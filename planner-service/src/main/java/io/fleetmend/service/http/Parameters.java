package io.fleetmend.service.http;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.query.Cursor;
import io.javalin.http.Context;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a request's query. Names travel there and not in the path, where "/" and ".." would be taken for steps. */
final class Parameters {
    private static final int DEFAULT_LIMIT = 200;
    private static final int MAX_LIMIT = 10_000;

    private Parameters() {}

    static String required(Context request, String name) {
        String value = request.queryParam(name);
        if (value == null || value.isEmpty()) {
            throw Refusal.badRequest(
                    "the query parameter " + name + " is missing; add " + name + "=..., percent-encoded");
        }
        if (value.length() > 2 * Limits.ID_LENGTH) {
            throw Refusal.badRequest("the query parameter " + name + " is longer than any name");
        }
        return value;
    }

    static Instant time(Context request, String name) {
        try {
            // Through milliseconds, which is all that the record can hold.
            return Instant.ofEpochMilli(Instant.parse(required(request, name)).toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw Refusal.badRequest("the query parameter " + name + " must be a time like 2030-01-31T18:00:00Z");
        }
    }

    /** How many entries of a list to give. */
    static int limit(Context request) {
        return Objects.requireNonNullElse(positive(request, "limit", MAX_LIMIT), DEFAULT_LIMIT);
    }

    /** Where in a history to go on. */
    static Cursor cursor(Context request) {
        String text = request.queryParam("after");
        try {
            return text == null ? Cursor.START : Cursor.parse(text);
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest("the query parameter after must be the next of an earlier answer");
        }
    }

    static @Nullable Integer positive(Context request, String name, int most) {
        String text = request.queryParam(name);
        if (text == null) {
            return null;
        }
        long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : 0;
        if (value < 1 || value > most) {
            throw Refusal.badRequest("the query parameter " + name + " must be a whole number from 1 to " + most);
        }
        return (int) value;
    }

    /** A misspelt breakId must not give the latest plan in silence. */
    static void allowOnly(Context request, List<String> known) {
        for (String name : request.queryParamMap().keySet()) {
            if (!name.isEmpty() && !known.contains(name)) {
                String fix = known.isEmpty() ? "this route takes none" : NearestName.hint(name, known);
                throw Refusal.badRequest("unknown query parameter " + NearestName.quote(name) + "; " + fix);
            }
        }
    }
}
