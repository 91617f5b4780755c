package io.fleetmend.service.state;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A fleet's definition.
 *
 * @param problem with no stock and no systems; its outlook is that of the first break after {@code breaksBefore}
 * @param generation of format 1, in which each full inventory raised it and left out the systems of earlier ones
 * @param breaksBefore how many breaks the fleet had had when it was defined
 * @param baselineKey names its baseline, which is too long to be copied with each definition
 */
public record Definition(
        Problem problem,
        Solving solving,
        int outlookHorizon,
        boolean ownClock,
        boolean autoReplan,
        long generation,
        long breaksBefore,
        @Nullable String baselineKey) {

    /** The fleet's own solver settings; a null leaves the service's. */
    public record Solving(
            @Nullable Long seed,
            @Nullable Long stepBudget,
            @Nullable Long timeLimitMillis) {
        public SolveOptions over(SolveOptions service) {
            SolveOptions options = service;
            if (stepBudget != null) {
                options = SolveOptions.steps(stepBudget);
            } else if (timeLimitMillis != null) {
                options = SolveOptions.timeLimit(Duration.ofMillis(timeLimitMillis));
            }
            return options.withSeed(seed == null ? service.seed() : seed);
        }
    }

    public Definition withProblem(Problem changed) {
        return new Definition(
                changed, solving, outlookHorizon, ownClock, autoReplan, generation, breaksBefore, baselineKey);
    }

    public @Nullable PartType partType(String id) {
        for (PartType type : problem.partTypes()) {
            if (type.id().equals(id)) {
                return type;
            }
        }
        return null;
    }
}
