package io.fleetmend.service.store;

/** A value that a broker with default limits would refuse in the changelog. */
public final class EntryTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    EntryTooLargeException(int bytes, int limit) {
        super("it would take " + bytes + " bytes to store, and the limit is " + limit + "; use fewer or shorter names");
    }
}
