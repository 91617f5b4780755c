package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to forecast.
 *
 * @param daysApart from the start of one break to the start of the next
 * @param fits of the lives that were seen, by part type
 * @param chance for each part type, of not running out
 * @param budget the most that the purchases may cost
 * @param damage what may strike after each mission
 */
public record Question(
        int missions,
        double daysApart,
        Map<String, Fit> fits,
        double chance,
        @Nullable Double budget,
        long seed,
        List<Damage> damage) {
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
        damage = List.copyOf(damage);
    }

    /** With no damage. */
    public Question(
            int missions, double daysApart, Map<String, Fit> fits, double chance, @Nullable Double budget, long seed) {
        this(missions, daysApart, fits, chance, budget, seed, List.of());
    }

    /** Throws likewise if this fleet is too large to be followed so far, or lacks a part type that the damage names. */
    public void check(Problem problem) {
        List<String> types = problem.partTypes().stream().map(PartType::id).toList();
        for (Damage risk : damage) {
            for (String type : risk.partTypes()) {
                if (!types.contains(type)) {
                    throw new IllegalArgumentException("damage names " + NearestName.quote(type)
                            + ", which is no part type of the fleet; " + NearestName.hint(type, types));
                }
            }
        }
        int most = mostMissions(problem);
        if (missions > most) {
            throw new IllegalArgumentException(
                    "missions is " + missions + "; a fleet of this size can be forecast for " + most + " at most");
        }
    }

    /** How far a fleet of this size can be followed. */
    public static int mostMissions(Problem problem) {
        long slots = problem.systems().stream()
                .mapToLong(system -> system.components().size())
                .sum();
        long most = Math.min(
                MOST_SLOT_MISSIONS / Math.max(1, slots),
                MOST_TYPE_MISSIONS / Math.max(1, problem.partTypes().size()));
        return (int) Math.min(MOST_MISSIONS, most);
    }
}
