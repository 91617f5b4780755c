package io.fleetmend.cli;

import java.util.List;
import java.util.stream.Collectors;

/** A mistake in what the user gave. Each line of the message is printed as an error, and the exit status is 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int SHOWN = 20;

    /** The message names the place and the fix. */
    public BadInputException(String message) {
        this(List.of(message));
    }

    /** Several faults at once, of which the first twenty are shown. */
    public BadInputException(List<String> faults) {
        super(faults.stream().limit(SHOWN).map(Terminal::safe).collect(Collectors.joining("\n"))
                + (faults.size() > SHOWN ? "\nmore errors follow these " + SHOWN : ""));
    }
}
