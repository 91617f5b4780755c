package io.fleetmend.cli;

import io.fleetmend.intake.PlainText;
import java.util.List;

/** A mistake in what the user gave. Each line of the message is printed as an error, and the exit status is 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The message names the place and the fix. */
    public BadInputException(String message) {
        this(List.of(message));
    }

    /** Several faults at once, of which the first twenty are shown. */
    public BadInputException(List<String> faults) {
        super(PlainText.lines(faults));
    }
}
