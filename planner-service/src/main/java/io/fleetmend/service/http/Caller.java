package io.fleetmend.service.http;

import io.javalin.http.Context;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param name null for the two shared tokens, and where there is no login
 */
record Caller(Role role, @Nullable String name) {
    private static final String ATTRIBUTE = Caller.class.getName();

    /** Of a request that the guard has let through. */
    static Caller of(Context request) {
        return Objects.requireNonNull(request.attribute(ATTRIBUTE));
    }

    void attachTo(Context request) {
        request.attribute(ATTRIBUTE, this);
    }
}
