package io.fleetmend.cli.client;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.core.problem.Limits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that sends events and waits for their verdicts. Use as a picocli mixin. */
final class DeliveryOptions {
    @Option(names = "--by", paramLabel = "NAME", description = "Who reports this, for events that do not say.")
    @Nullable
    String by;

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description = "Give up on a service that gets no further for this long; 0 asks it nothing. Default: 30s.")
    Duration patience = Duration.ofSeconds(30);

    @Option(
            names = "--strict",
            description = "Exit with 2 if an event is rejected, and with 1 if one is not confirmed.")
    boolean strict;

    void check() {
        if (by != null && (by.isBlank() || by.length() > Limits.ID_LENGTH)) {
            throw new BadInputException("--by takes a name of 1 to " + Limits.ID_LENGTH + " characters");
        }
        if (strict && patience.isZero()) {
            throw new BadInputException("--strict needs the service's verdicts; leave out --wait 0");
        }
    }
}
