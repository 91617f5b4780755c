package io.fleetmend.cli;

import io.fleetmend.core.SolveOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when solving stops. Use as a picocli mixin. */
public final class SolveLimits {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(10);

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Stop solving after this long, or sooner on proof. Default: 10s.")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Stop after N search steps instead. The same steps and seed give the same plan anywhere.")
    private @Nullable Long steps;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the search. Default: 0.")
    private long seed;

    public SolveOptions options() {
        if (steps == null) {
            return SolveOptions.timeLimit(timeLimit == null ? DEFAULT_LIMIT : timeLimit)
                    .withSeed(seed);
        }
        if (timeLimit != null) {
            throw new BadInputException("give --time-limit or --steps, not both");
        }
        if (steps < 0) {
            throw new BadInputException("--steps must be 0 or more, not " + steps);
        }
        return SolveOptions.steps(steps).withSeed(seed);
    }
}
