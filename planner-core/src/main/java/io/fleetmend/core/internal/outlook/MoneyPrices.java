package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prices parts by what they cost in the long run, in lost sorties. Each type is a {@link Renewal} at its price. One that
 * cannot be bought is worth at least its {@link OutlookPrices wear} besides. Today's labour is charged apart.
 */
public final class MoneyPrices implements PartWorth {
    /**
     * The shares of its worth that a used part counts for when it goes to the shelf and when it comes from there. It may
     * lie there long, and without the difference parts would be swapped to and fro for nothing.
     */
    private static final double SHELVED = 0.9;

    private static final double UNSHELVED = 0.98;

    /** No gain of one mission pays for this many sorties, so more would only cost the search its precision. */
    private static final double DEAREST = 20;

    /** A failure costs the sortie only if the other parts hold, so the ages found in one round set the stakes of the next. */
    private static final int ROUNDS = 2;

    /** @param fitting the labour of a replacement */
    private record Priced(Renewal renewal, double fitting, boolean rationed) {}

    private final Map<String, Priced> types = new HashMap<>();
    private final @Nullable OutlookPrices scarce;

    /** @param rationing false to price every type as if it could be had at any time */
    MoneyPrices(Problem problem, Costs costs, boolean rationing) {
        Outlook outlook = problem.outlook();
        Map<String, Double> slotsEach = new TreeMap<>();
        problem.systems()
                .forEach(system -> system.components().forEach(part -> slotsEach.merge(part.type(), 1.0, Double::sum)));
        slotsEach.replaceAll((type, slots) -> slots / problem.systems().size());
        List<PartType> flown = problem.partTypes().stream()
                .filter(type ->
                        slotsEach.containsKey(type.id()) && problem.mission().use(type.unit()) > 0)
                .sorted(Comparator.comparing(PartType::id))
                .toList();
        Map<String, Double> hazards = new HashMap<>();
        flown.forEach(type ->
                hazards.put(type.id(), usualHazard(type, problem.mission().use(type.unit()))));
        ToDoubleFunction<PartType> inSystem =
                type -> slotsEach.getOrDefault(type.id(), 0.0) * hazards.getOrDefault(type.id(), 0.0);
        Labours labours = new Labours(problem);
        for (int round = 1; round <= ROUNDS; round++) {
            double systemHazard = flown.stream().mapToDouble(inSystem).sum();
            for (PartType type : flown) {
                double fitting = inSorties(costs, costs.labourPerHour() * labours.ofReplacing(type) / 60);
                Renewal renewal = new Renewal(
                        type,
                        problem.mission().use(type.unit()),
                        fitting + inSorties(costs, Objects.requireNonNullElse(type.price(), 0.0)),
                        StrictMath.exp(-Math.max(0, systemHazard - hazards.getOrDefault(type.id(), 0.0))),
                        round < ROUNDS || outlook == null || outlook.goesOn()
                                ? Double.POSITIVE_INFINITY
                                : outlook.missions());
                boolean rationed = rationing && type.resupplyMissions() == null;
                types.put(type.id(), new Priced(renewal, fitting, rationed));
                if (round < ROUNDS && !rationed) {
                    hazards.put(type.id(), renewal.usualHazard());
                }
            }
        }
        scarce = types.values().stream().noneMatch(Priced::rationed)
                ? null
                : new OutlookPrices(
                        problem,
                        outlook == null ? new Outlook(Limits.MISSIONS, List.of()) : outlook,
                        flown.stream()
                                .filter(type -> type.resupplyMissions() != null)
                                .mapToDouble(inSystem)
                                .sum());
    }

    /** That of a part which is half way to its scale or its limit. */
    private static double usualHazard(PartType type, double use) {
        return Math.min(1, type.life().hazard(Math.min(type.life().scale(), PartPool.limitOf(type)) / 2, use));
    }

    /** An amount of money. */
    public static double inSorties(Costs costs, double amount) {
        return Math.min(DEAREST, amount / costs.lostSortie());
    }

    @Override
    public double takeNew(String partType) {
        Priced type = types.get(partType);
        return type == null ? 0 : fly(partType, 0) - type.fitting() + handling(type);
    }

    @Override
    public double takeUsed(String partType, double age) {
        Priced type = types.get(partType);
        return type == null ? 0 : fly(partType, age) - lostOnTheShelf(type, age, UNSHELVED) + handling(type);
    }

    @Override
    public double takeDonor(String partType, double age) {
        Priced type = types.get(partType);
        return type == null ? 0 : fly(partType, age) + handling(type);
    }

    @Override
    public double remove(String partType, double age) {
        Priced type = types.get(partType);
        return type == null ? 0 : lostOnTheShelf(type, age, SHELVED) - fly(partType, age);
    }

    @Override
    public double fly(String partType, double age) {
        Priced type = types.get(partType);
        if (type == null) {
            return 0;
        }
        double usedUp = type.renewal().worth(age) - type.renewal().worthAfterFlying(age);
        return scarce != null && type.rationed() ? Math.max(usedUp, scarce.fly(partType, age)) : usedUp;
    }

    /** How much less a part is worth on the shelf than in a slot, since it must be fitted again. */
    private static double lostOnTheShelf(Priced type, double age, double share) {
        double fitted = type.renewal().worth(age);
        return fitted - share * Math.max(0, fitted - type.fitting());
    }

    private double handling(Priced type) {
        return scarce != null && type.rationed() ? scarce.handling() : 0;
    }

    @Override
    public @Nullable String reason(String partType) {
        Priced type = types.get(partType);
        return scarce != null && type != null && type.rationed() ? scarce.reason(partType) : null;
    }

    /** The age from which a part is best changed if new ones never run out; infinite if it never is. */
    public static double bestAge(Problem problem, Costs costs, String partType) {
        Priced type = new MoneyPrices(problem.withOutlook(null), costs, false).types.get(partType);
        return type == null ? Double.POSITIVE_INFINITY : type.renewal().bestAge();
    }
}
