package io.fleetmend.core.problem;

import java.util.List;
import java.util.stream.Collectors;

/** A problem that breaks the rules of the model. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /**
     * One thing that is wrong.
     *
     * @param path its place in the terms of the problem file, such as {@code partTypes[2].shape}
     * @param message what is wrong and how to put it right
     */
    public record Fault(String path, String message) {}

    private final transient List<Fault> faults;

    public InvalidProblemException(List<Fault> faults) {
        super(faults.stream().map(f -> f.path() + ": " + f.message()).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    public List<Fault> faults() {
        return faults;
    }
}
