package io.fleetmend.service.facts;

/** Why an event cannot have happened. */
public abstract class Objection extends RuntimeException {
    private static final long serialVersionUID = 1;

    protected Objection(String message) {
        // Bad input can come in floods, and a stack trace would say nothing about it.
        super(message, null, false, false);
    }
}
