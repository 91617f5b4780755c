package io.fleetmend.cli;

import io.fleetmend.core.SolveOptions;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when solving stops. Use as a picocli mixin. */
public final class SolveLimits {
    private static final Pattern SHARE = Pattern.compile("(\\d*[.,]?\\d+) ?(%?)");
    private static final double MOST_GAP = 0.25;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description =
                    "Stop solving after this long, or sooner on proof. Default: once the plan has settled, 10s at most.")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Stop after N search steps instead. The same steps and seed give the same plan anywhere.")
    private @Nullable Long steps;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            description = "Also stop when the plan is within this share of its bound, such as 1%% or 0.01.")
    private @Nullable String gap;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the search. Default: 0.")
    private long seed;

    public SolveOptions options() {
        SolveOptions options = limit().withSeed(seed);
        return gap == null ? options : options.withGap(share(gap));
    }

    /** A bare 1 or 0.5 is refused: whoever types it means per cent, and would get the first plan of all. */
    private static double share(String text) {
        Matcher form = SHARE.matcher(text.strip());
        if (form.matches()) {
            double share = Double.parseDouble(form.group(1).replace(',', '.'))
                    / (form.group(2).isEmpty() ? 1 : 100);
            if (share <= MOST_GAP) {
                return share;
            }
        }
        throw new BadInputException("--gap must be a share from 0 to 25%, such as 1% or 0.01, not '" + text + "'");
    }

    private SolveOptions limit() {
        if (steps == null) {
            return timeLimit == null ? SolveOptions.standard() : SolveOptions.timeLimit(timeLimit);
        }
        if (timeLimit != null) {
            throw new BadInputException("give --time-limit or --steps, not both");
        }
        if (steps < 0) {
            throw new BadInputException("--steps must be 0 or more, not " + steps);
        }
        return SolveOptions.steps(steps);
    }
}
