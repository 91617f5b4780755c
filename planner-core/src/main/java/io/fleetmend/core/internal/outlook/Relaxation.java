package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The campaign as a flow of expected amounts, in which parts move between systems for free and the floor holds on
 * average over the systems that fly.
 *
 * <p>Two things tie the parts together in each stage: every slot that flies needs a part, and the hazard must stay
 * within the floor's. With a rent on the first and a price on the second, each system and each part decides alone. The
 * sum of what they then earn is convex in the prices, and lowest at the prices that clear both markets.
 */
final class Relaxation {

    /** The band of {@link SoftChoice} for a part, as a share of a system's usual hazard. */
    private static final double SOFTNESS = 0.025;

    /** The search starts from a band at least this wide, in survivors, and each solution starts a sharper one. */
    private static final double FIRST_BAND = 0.05;

    private static final double SHARPENING = 4.5;

    /** A system's band, as a multiple of a part's. */
    private static final double SYSTEM_SOFTNESS = 10;

    /**
     * The floor holds for each system, and parts cannot move between two that fly. So an average hazard near the
     * floor's grounds the worst systems: beyond this share of it, hazard costs a premium. A higher share gains a little
     * where every mission is alike, and loses more where a longer mission or damage needs young parts in reserve.
     */
    private static final double FREE_SHARE = 0.4;

    /** The premium grows evenly to this many survivors for each unit of hazard, which it reaches at the floor. */
    private static final double TIGHT_PREMIUM = 2;

    /** For each band. Eight times as many move the dual value of a 30-drone campaign by under 0.1%. */
    private static final int EVALUATIONS = 60;

    /** Converts between the units of a rent and of the price of hazard, with a system's usual hazard. */
    private static final double HAZARD_STEP = 4;

    /** Stands in for a floor that is absent or too low to matter: hazard beyond the usual that a system may carry. */
    private static final double MOST_EXTRA_HAZARD = 1;

    /** Parts that are bought can be changed sooner, so they leave the others at least this share of the floor's hazard. */
    private static final double LEAST_ROOM = 0.5;

    /** Systems with the same number of slots of each part type. */
    private static final class Build {
        final int[] slots;
        final int systems;

        Build(int[] slots, int systems) {
            this.slots = slots;
            this.systems = systems;
        }
    }

    private final List<PartType> types;
    private final Horizon horizon;
    private final List<PartPool> pools = new ArrayList<>();
    private final List<Build> builds = new ArrayList<>();
    private final double[] usualHazard;
    private final double mostHazard;
    private final double systemHazard;

    /** A sortie with hazard h counts as {@code reward - slope * h}, the tangent of exp(-h) at the usual hazard. */
    private final double reward;

    private final double slope;

    Relaxation(Problem problem, Outlook outlook, double boughtHazard) {
        Map<String, List<Double>> ages = new HashMap<>();
        for (FleetSystem system : problem.systems()) {
            for (Component component : system.components()) {
                List<Double> ofType = ages.computeIfAbsent(component.type(), id -> new ArrayList<>());
                if (component.working()) {
                    ofType.add(component.age());
                }
            }
        }
        types = problem.partTypes().stream()
                .filter(type -> ages.containsKey(type.id()) && problem.mission().use(type.unit()) > 0)
                .filter(type -> problem.costs() == null || type.resupplyMissions() == null)
                .sorted(Comparator.comparing(PartType::id))
                .toList();
        double[] uses =
                types.stream().mapToDouble(t -> problem.mission().use(t.unit())).toArray();
        usualHazard = new double[types.size()];
        double shortestLife = Double.POSITIVE_INFINITY;
        for (int t = 0; t < types.size(); t++) {
            PartType type = types.get(t);
            usualHazard[t] = Math.min(1, uses[t] / type.life().scale());
            shortestLife = Math.min(shortestLife, Math.min(type.life().scale(), PartPool.limitOf(type)) / uses[t]);
        }
        horizon = new Horizon(outlook, shortestLife);
        for (int t = 0; t < types.size(); t++) {
            PartType type = types.get(t);
            List<Double> known = Objects.requireNonNull(ages.get(type.id()));
            type.usedSpares().forEach(spare -> known.add(spare.age()));
            double[] sorted = known.stream().mapToDouble(age -> age).sorted().toArray();
            pools.add(new PartPool(type, uses[t], sorted, outlook, horizon));
        }
        groupIntoBuilds(problem.systems());
        double usual = 0;
        for (Build build : builds) {
            for (int t = 0; t < types.size(); t++) {
                usual += usualHazard[t]
                        * build.slots[t]
                        * build.systems
                        / problem.systems().size();
            }
        }
        systemHazard = Math.max(1e-4, Math.min(0.5, usual));
        double floor = problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : 0;
        double allowed = -StrictMath.log(floor);
        mostHazard = Math.min(Math.max(allowed - boughtHazard, LEAST_ROOM * allowed), usual + MOST_EXTRA_HAZARD);
        double tangentAt = Math.min(usual, mostHazard);
        slope = StrictMath.exp(-tangentAt - boughtHazard);
        reward = slope * (1 + tangentAt);
    }

    private void groupIntoBuilds(List<FleetSystem> systems) {
        Map<String, Integer> index = new HashMap<>();
        types.forEach(type -> index.put(type.id(), index.size()));
        Map<int[], Integer> counts = new TreeMap<>(Arrays::compare);
        for (FleetSystem system : systems) {
            int[] slots = new int[types.size()];
            for (Component component : system.components()) {
                Integer t = index.get(component.type());
                if (t != null) {
                    slots[t]++;
                }
            }
            counts.merge(slots, 1, Integer::sum);
        }
        counts.forEach((slots, count) -> builds.add(new Build(slots, count)));
    }

    /** About what one system risks in a mission when its parts run to failure: the scale of every price. */
    double systemHazard() {
        return systemHazard;
    }

    /** The wear of each part type that flies. */
    Map<String, Wear> solve() {
        double[] point = new double[(types.size() + 1) * horizon.stages()];
        ArrayDeque<Double> bands = new ArrayDeque<>(List.of(SOFTNESS * systemHazard));
        while (bands.getFirst() < FIRST_BAND) {
            bands.addFirst(bands.getFirst() * SHARPENING);
        }
        for (double softness : bands) {
            point = new Descent((at, gradient) -> earnings(at, gradient, softness), horizon.stages())
                    .from(point, EVALUATIONS);
        }
        // Leaves the pools at the best point, which need not be the last one tried.
        earnings(point, new double[point.length], bands.getLast());
        Map<String, Wear> wear = new HashMap<>();
        for (int t = 0; t < types.size(); t++) {
            wear.put(types.get(t).id(), pools.get(t).wear());
        }
        return wear;
    }

    /** A longer stage weighs more in the dual, so its prices are measured in smaller units. */
    private double unit(int stage) {
        return 1 / Math.sqrt(horizon.length(stage));
    }

    /**
     * The dual function. A point holds, by stage, how far the price of hazard exceeds the slope, then for each type how
     * far the rent exceeds the price of its usual hazard; so measured, the prices hardly depend on each other.
     */
    private double earnings(double[] point, double[] gradient, double softness) {
        int stages = horizon.stages();
        double hazardStep = HAZARD_STEP / systemHazard;
        double[] hazardPrice = new double[stages];
        double[][] rent = new double[types.size()][stages];
        for (int stage = 0; stage < stages; stage++) {
            hazardPrice[stage] = slope + point[stage] * hazardStep * unit(stage);
            for (int t = 0; t < types.size(); t++) {
                rent[t][stage] = usualHazard[t] * hazardPrice[stage] + point[(t + 1) * stages + stage] * unit(stage);
            }
        }
        double[][] spareMissions = new double[types.size()][stages];
        double[] excessHazard = new double[stages];
        double total = 0;
        for (int t = 0; t < types.size(); t++) {
            total += pools.get(t).earn(rent[t], hazardPrice, softness);
            pools.get(t).supply(spareMissions[t], excessHazard);
        }
        for (int stage = 0; stage < stages; stage++) {
            double premium = hazardPrice[stage] - slope;
            double tight = SoftChoice.share(premium - TIGHT_PREMIUM / 2, TIGHT_PREMIUM);
            double hazard = mostHazard * (FREE_SHARE + (1 - FREE_SHARE) * tight);
            double income = reward
                    + mostHazard
                            * (FREE_SHARE * premium
                                    + (1 - FREE_SHARE)
                                            * SoftChoice.worth(premium - TIGHT_PREMIUM / 2, TIGHT_PREMIUM, tight));
            for (Build build : builds) {
                double profit = income;
                for (int t = 0; t < types.size(); t++) {
                    profit -= build.slots[t] * rent[t][stage];
                }
                double sorties = (double) build.systems * horizon.length(stage);
                double share = SoftChoice.share(profit, softness * SYSTEM_SOFTNESS);
                total += sorties * SoftChoice.worth(profit, softness * SYSTEM_SOFTNESS, share);
                excessHazard[stage] -= sorties * share * hazard;
                for (int t = 0; t < types.size(); t++) {
                    spareMissions[t][stage] -= sorties * share * build.slots[t];
                }
            }
            gradient[stage] = -excessHazard[stage] * hazardStep * unit(stage);
            for (int t = 0; t < types.size(); t++) {
                gradient[(t + 1) * stages + stage] = spareMissions[t][stage] * unit(stage);
                gradient[stage] += spareMissions[t][stage] * usualHazard[t] * hazardStep * unit(stage);
            }
        }
        return total;
    }
}
