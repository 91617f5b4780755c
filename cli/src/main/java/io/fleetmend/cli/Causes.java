package io.fleetmend.cli;

import java.util.Objects;

/** Libraries wrap an error many times; the innermost message is the one that helps. */
public final class Causes {
    private Causes() {}

    public static Throwable root(Throwable error) {
        return error.getCause() == null ? error : root(error.getCause());
    }

    /** The first line of the innermost message. */
    public static String rootMessage(Throwable error) {
        Throwable root = root(error);
        return Objects.requireNonNullElse(root.getMessage(), root.toString())
                .lines()
                .findFirst()
                .orElse("");
    }
}
