package io.fleetmend.service.http;

/** A request that is not carried out. The message goes to the caller, and names the cause and the fix. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static Refusal badRequest(String message) {
        return new Refusal(400, message);
    }

    static Refusal notFound(String message) {
        return new Refusal(404, message);
    }

    /** For a cause that passes by itself. */
    static Refusal unavailable(String cause) {
        return new Refusal(503, cause + "; try again in a moment");
    }

    int status() {
        return status;
    }
}
