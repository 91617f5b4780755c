package io.fleetmend.schemas.codec;

import org.jspecify.annotations.Nullable;

/** A writer's schema could not be looked up just now. The record may well be good: try again, do not reject it. */
public final class SchemaUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SchemaUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
