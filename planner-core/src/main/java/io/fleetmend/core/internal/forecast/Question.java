package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Problem;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to forecast.
 *
 * @param daysApart from the start of one break to the start of the next
 * @param fits of the lives that were seen, by part type
 * @param chance for each part type, of not running out
 * @param budget the most that the purchases may cost
 */
public record Question(
        int missions,
        double daysApart,
        Map<String, Fit> fits,
        double chance,
        @Nullable Double budget,
        long seed) {
    public static final int MOST_MISSIONS = 1_000;
    public static final double USUAL_CHANCE = 0.95;

    /** Below this, a budget covers fewer missions instead. */
    static final double LEAST_CHANCE = 0.5;

    private static final double MOST_CHANCE = 0.995;
    private static final long MOST_SLOT_MISSIONS = 50_000_000;
    private static final long MOST_TYPE_MISSIONS = 50_000;

    /** Throws {@link IllegalArgumentException}, in the user's words, for a value out of range. */
    public Question {
        if (missions < 1 || missions > MOST_MISSIONS) {
            throw new IllegalArgumentException("missions is " + missions + "; use 1 to " + MOST_MISSIONS);
        }
        if (!(chance >= LEAST_CHANCE && chance <= MOST_CHANCE)) {
            throw new IllegalArgumentException("chance is " + chance + "; use " + LEAST_CHANCE + " to " + MOST_CHANCE);
        }
        if (budget != null && !(budget >= 0 && budget <= Limits.MONEY)) {
            throw new IllegalArgumentException("budget is " + budget + "; use 0 or more");
        }
    }

    /** Throws likewise if this fleet is too large to be followed so far. */
    public void checkSize(Problem problem) {
        long slots = problem.systems().stream()
                .mapToLong(system -> system.components().size())
                .sum();
        long most = Math.min(
                MOST_SLOT_MISSIONS / Math.max(1, slots),
                MOST_TYPE_MISSIONS / Math.max(1, problem.partTypes().size()));
        if (missions > most) {
            throw new IllegalArgumentException(
                    "missions is " + missions + "; a fleet of this size can be forecast for " + most + " at most");
        }
    }
}
