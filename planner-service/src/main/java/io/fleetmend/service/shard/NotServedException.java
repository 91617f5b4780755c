package io.fleetmend.service.shard;

/** The fleet's partition is another instance's, or is being restored or handed over. Asking again may succeed. */
public final class NotServedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotServedException(int partition) {
        super("partition " + partition + " is not served here just now; try again");
    }
}
