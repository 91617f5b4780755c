package io.fleetmend.core.json;

import java.util.List;
import java.util.stream.Collectors;

/** JSON text that does not describe a valid problem or plan. */
public final class InvalidJsonException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /**
     * One thing that is wrong.
     *
     * @param line from 1
     * @param column from 1
     * @param path such as {@code partTypes[2].shape}; empty for the document as a whole
     * @param message what is wrong and how to put it right
     */
    public record Fault(int line, int column, String path, String message) {
        /** The place and the message as one line. */
        public String describe() {
            return "line " + line + ", column " + column + ": " + (path.isEmpty() ? "" : path + ": ") + message;
        }
    }

    private final transient List<Fault> faults;

    public InvalidJsonException(List<Fault> faults) {
        super(faults.stream().map(Fault::describe).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    /** In the order of the text. */
    public List<Fault> faults() {
        return faults;
    }
}
