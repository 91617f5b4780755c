package io.fleetmend.schemas.codec;

/** The bytes are not a record of the expected type, and never will be. The message names the place and the fix. */
public final class UnreadableRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableRecordException(String reason) {
        super(reason);
    }
}
