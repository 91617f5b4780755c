package io.fleetmend.service.exchange;

/** The service did not answer. The message says why, as far as a command can tell. */
public final class NoAnswerException extends Exception {
    private static final long serialVersionUID = 1;

    NoAnswerException(String why) {
        super(why);
    }
}
