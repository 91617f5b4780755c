package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Prices parts by their wear: what later missions lose when a part of a given age flies today instead of resting. The
 * figures are dual prices of {@link Relaxation}, so they follow from stock, deliveries, lifetimes and the floor.
 */
public final class OutlookPrices implements PartWorth {

    /** What any change of part must gain, as a share of a system's usual hazard. Less is within the prices' error. */
    private static final double HANDLING = 0.012;

    private final Map<String, Wear> wear = new HashMap<>();
    private final Map<String, PartType> types = new HashMap<>();
    private final Outlook outlook;
    private final double handling;

    /** @param boughtHazard of the parts of one system that are bought as they are needed, and so are left out */
    OutlookPrices(Problem problem, Outlook outlook, double boughtHazard) {
        this.outlook = outlook;
        problem.partTypes().forEach(type -> types.put(type.id(), type));
        if (outlook.missions() > 1 && !problem.systems().isEmpty()) {
            Relaxation relaxation = new Relaxation(problem, outlook, boughtHazard);
            wear.putAll(relaxation.solve());
            handling = HANDLING * relaxation.systemHazard();
        } else {
            handling = 0;
        }
    }

    /** The prices for a problem with an outlook. They are the same bits on any machine and in any order of its lists. */
    public static PartWorth of(Problem problem) {
        return new OutlookPrices(problem, Objects.requireNonNull(problem.outlook(), "the problem has no outlook"), 0);
    }

    double handling() {
        return handling;
    }

    @Override
    public double takeNew(String partType) {
        return takeUsed(partType, 0);
    }

    @Override
    public double takeUsed(String partType, double age) {
        return handling + fly(partType, age);
    }

    @Override
    public double takeDonor(String partType, double age) {
        return takeUsed(partType, age);
    }

    @Override
    public double remove(String partType, double age) {
        return -fly(partType, age);
    }

    @Override
    public double fly(String partType, double age) {
        Wear curve = wear.get(partType);
        return curve == null ? 0 : curve.at(age);
    }

    @Override
    public String reason(String partType) {
        long coming = outlook.deliveries().stream()
                .filter(delivery -> delivery.afterMissions() < outlook.missions())
                .mapToLong(delivery -> delivery.spares().getOrDefault(partType, 0))
                .sum();
        int spares = Objects.requireNonNull(types.get(partType)).spares();
        if (outlook.missions() == Limits.MISSIONS && coming == 0) {
            return spares + " in stock are all that there will be, since the type has no resupplyMissions";
        }
        Wear curve = wear.get(partType);
        return String.format(
                Locale.ROOT,
                "%d in stock and %d on order must last %d missions, in which about %.0f will fail",
                spares,
                coming,
                outlook.missions(),
                curve == null ? 0 : curve.failuresPerMission() * outlook.missions());
    }
}
