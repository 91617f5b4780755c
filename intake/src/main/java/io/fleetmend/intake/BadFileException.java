package io.fleetmend.intake;

import java.util.List;

/** A file that cannot be read as it is. Each line of the message is one fault, with its place and its fix. */
public final class BadFileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadFileException(String fault) {
        this(List.of(fault));
    }

    /** Several faults at once, of which the first twenty are shown. */
    public BadFileException(List<String> faults) {
        super(PlainText.lines(faults));
    }
}
