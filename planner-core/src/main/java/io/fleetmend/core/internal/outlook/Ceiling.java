package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The completed sorties that no policy which keeps the floor can pass in expectation, with a given supply of parts.
 *
 * <p>Let each flying slot pay a rent to its part, and each part pay for its hazard. Within the floor, a sortie's chance
 * lies below the chord of the exponential, which is linear in the hazards. Whatever a policy completes is then at most
 * what the systems and the parts would earn if each acted for itself alone, at any rents; the least found is given.
 * The same is tried with each slot's chance taken apart, by Jensen's inequality, which is closer well above the floor.
 * Labour, damage and delays are left out, and ages are rounded down, which all favour the policy.
 */
public final class Ceiling {
    private static final int MOST_NODES = 2_000;
    private static final int MOST_FINE_NODES = 16_000;
    private static final long MOST_CELLS = 3_000_000;

    /** The bands of the soft choices, from wide to sharp, in sorties. */
    private static final double[] BANDS = {0.1, 0.02, 0.004, 0.0008, 0.0001};

    private static final int EVALUATIONS = 400;

    /** The rents are sought with one node of age for a mission. The bound at those rents takes up to this many. */
    private static final int FINEST = 64;

    private static final double HAZARD_STEP = 4;

    /** Keeps a weight above 0. */
    private static final double LEAST_HAZARD = 1e-12;

    private final int missions;
    private final double cap;
    private final List<RentedParts> pools = new ArrayList<>();
    private final Map<List<Integer>, Long> builds;

    private Ceiling(Problem start, List<Mission> flown, Map<String, Weibull> trueLives, double floor, boolean fine) {
        missions = flown.size();
        cap = Reliability.capAt(floor);
        start.partTypes()
                .forEach(type ->
                        pools.add(pool(start, type, flown, trueLives.getOrDefault(type.id(), type.life()), fine)));
        builds = start.systems().stream()
                .filter(system -> system.hold() == null)
                .collect(Collectors.groupingBy(
                        system -> start.partTypes().stream()
                                .map(type -> (int) system.components().stream()
                                        .filter(part -> part.type().equals(type.id()))
                                        .count())
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.counting()));
    }

    /**
     * Empty where the argument does not hold: with no floor, parts that can be bought, ages that a move changes, slots
     * with lifetimes of their own, or a true shape that is not the believed one. Also for a very long campaign.
     *
     * @param start with all deliveries in its outlook
     */
    public static OptionalDouble of(Problem start, List<Mission> flown, Map<String, Weibull> trueLives) {
        boolean plain = start.cannibalization() != Cannibalization.AGE_REDUCTION
                && (long) flown.size() * start.partTypes().size() * MOST_NODES <= MOST_CELLS
                && start.partTypes().stream()
                        .allMatch(type -> type.resupplyMissions() == null
                                && trueLives
                                                .getOrDefault(type.id(), type.life())
                                                .shape()
                                        == type.life().shape())
                && start.systems().stream()
                        .flatMap(system -> system.components().stream())
                        .allMatch(part -> part.overrides().shape() == null
                                && part.overrides().scale() == null);
        if (!plain || !(start.goal() instanceof Goal.ReadyCount goal) || goal.minReliability() == 0) {
            return OptionalDouble.empty();
        }
        Ceiling coarse = new Ceiling(start, flown, trueLives, goal.minReliability(), false);
        double[] rents = coarse.cheapestRents();
        Ceiling fine = new Ceiling(start, flown, trueLives, goal.minReliability(), true);
        double byChord = Math.min(fine.at(rents), coarse.at(rents));
        double[] weights = coarse.weights();
        coarse.weigh(weights);
        fine.weigh(weights);
        return OptionalDouble.of(Math.min(byChord, fine.at(coarse.cheapestRents())));
    }

    /** Of the chord. */
    private double slope(RentedParts pool) {
        return -StrictMath.expm1(-pool.worse * cap) / cap;
    }

    /** By type, in proportion to the hazard of a flying part at the latest rents. No system's slots sum to over 1. */
    private double[] weights() {
        double[] hazards = pools.stream()
                .mapToDouble(pool -> LEAST_HAZARD + (pool.flown > 0 ? pool.worse * pool.risked / pool.flown : 0))
                .toArray();
        double most = builds.keySet().stream()
                .mapToDouble(slots -> IntStream.range(0, hazards.length)
                        .mapToDouble(type -> slots.get(type) * hazards[type])
                        .sum())
                .reduce(LEAST_HAZARD, Math::max);
        return Arrays.stream(hazards).map(hazard -> hazard / most).toArray();
    }

    /** With weights that sum to 1 or less, {@code exp(-sum(h))} is at most {@code 1 - sum(w * (1 - exp(-h / w)))}. */
    private void weigh(double[] weights) {
        for (int type = 0; type < weights.length; type++) {
            RentedParts pool = pools.get(type);
            double weight = weights[type];
            pool.charge(believed -> -weight * StrictMath.expm1(-pool.worse * believed / weight));
        }
    }

    private RentedParts pool(Problem start, PartType type, List<Mission> flown, Weibull truth, boolean fine) {
        double[] ages = DoubleStream.concat(
                        start.systems().stream()
                                .flatMap(system -> system.components().stream())
                                .filter(part -> part.working() && part.type().equals(type.id()))
                                .mapToDouble(Component::age),
                        type.usedSpares().stream().mapToDouble(UsedSpare::age))
                .toArray();
        double[] uses =
                flown.stream().mapToDouble(mission -> mission.use(type.unit())).toArray();
        double oldest =
                Arrays.stream(ages).max().orElse(0) + Arrays.stream(uses).sum();
        double spacing = spacing(Arrays.stream(uses).min().orElseThrow(), oldest, fine);
        // By how much a part can be older than its node: it is rounded down at the start and after each mission.
        double rounding = spacing
                + Arrays.stream(uses)
                        .map(use -> use - spacing * (int) (use / spacing))
                        .sum();
        RentedParts pool = new RentedParts(1 + (int) (oldest / spacing), missions);
        Arrays.stream(ages).forEach(age -> pool.today[(int) (age / spacing)]++);
        pool.arrivals[0] = type.spares();
        for (Outlook.Delivery delivery : start.outlook() == null
                ? List.<Outlook.Delivery>of()
                : start.outlook().deliveries()) {
            if (delivery.afterMissions() < missions) {
                pool.arrivals[delivery.afterMissions()] += delivery.spares().getOrDefault(type.id(), 0);
            }
        }
        double worse = StrictMath.pow(type.life().scale() / truth.scale(), truth.shape());
        pool.worse = worse;
        pool.usual = Math.min(1, uses[0] / type.life().scale());
        Map<Double, double[]> hazards = new HashMap<>();
        Map<Double, double[]> survivals = new HashMap<>();
        for (int mission = 0; mission < missions; mission++) {
            double use = uses[mission];
            pool.step[mission] = (int) (use / spacing);
            // Where old parts are the safer, a node takes the oldest age that it can stand for.
            double[] hazard = hazards.computeIfAbsent(
                    use,
                    key -> IntStream.range(0, pool.today.length)
                            .mapToDouble(node -> Reliability.missionsWithin(type.lifeLimit(), node * spacing, use) == 0
                                    ? Reliability.UNFIT
                                    : type.life().hazard(node * spacing + (truth.shape() < 1 ? rounding : 0), use))
                            .toArray());
            pool.hazard[mission] = hazard;
            pool.survival[mission] = survivals.computeIfAbsent(
                    use,
                    key -> Arrays.stream(hazard)
                            .map(believed -> StrictMath.exp(-worse * believed))
                            .toArray());
        }
        pool.charge(believed -> believed * slope(pool));
        return pool;
    }

    /** Where it can, it is the shortest mission's use divided by a power of two, which that mission crosses exactly. */
    private double spacing(double use, double oldest, boolean fine) {
        long nodes = fine ? Math.min(MOST_FINE_NODES, MOST_CELLS / Math.max(1, missions)) : MOST_NODES;
        double least = Math.max(Double.MIN_NORMAL, oldest / (nodes - 1));
        return use < least ? least : use / Integer.highestOneBit((int) Math.min(fine ? FINEST : 1, use / least));
    }

    private double[] cheapestRents() {
        double[] point = new double[(pools.size() + 1) * missions];
        for (double band : BANDS) {
            point = new Descent((at, gradient) -> earnings(at, gradient, band), missions).from(point, EVALUATIONS);
        }
        return point;
    }

    private double at(double[] point) {
        double possible = (double) missions
                * builds.values().stream().mapToLong(count -> count).sum();
        return Math.min(possible, earnings(point, new double[point.length], Double.MIN_NORMAL));
    }

    /** A point holds, by mission, the price of the floor's hazard, and then each type's rent above that of its usual hazard. */
    private double earnings(double[] point, double[] gradient, double band) {
        Arrays.fill(gradient, 0);
        double step = HAZARD_STEP / cap;
        double[][] rent = new double[pools.size()][missions];
        double[] price = new double[missions];
        Arrays.setAll(price, mission -> step * point[mission]);
        double total = 0;
        for (int type = 0; type < pools.size(); type++) {
            RentedParts pool = pools.get(type);
            for (int mission = 0; mission < missions; mission++) {
                rent[type][mission] =
                        pool.usual * (slope(pool) + price[mission]) + point[(type + 1) * missions + mission];
            }
            total += pool.earn(rent[type], price, cap, band, gradient, (type + 1) * missions);
        }
        for (int mission = 0; mission < missions; mission++) {
            double tight = SoftChoice.share(price[mission] * cap, band);
            for (Map.Entry<List<Integer>, Long> build : builds.entrySet()) {
                double profit = 1 + SoftChoice.worth(price[mission] * cap, band, tight);
                for (int type = 0; type < pools.size(); type++) {
                    profit -= build.getKey().get(type) * rent[type][mission];
                }
                double flying = SoftChoice.share(profit, band);
                total += build.getValue() * SoftChoice.worth(profit, band, flying);
                gradient[mission] += build.getValue() * flying * tight * cap;
                for (int type = 0; type < pools.size(); type++) {
                    gradient[(type + 1) * missions + mission] -=
                            build.getValue() * flying * build.getKey().get(type);
                }
            }
            for (int type = 0; type < pools.size(); type++) {
                gradient[mission] += gradient[(type + 1) * missions + mission] * pools.get(type).usual;
            }
            gradient[mission] *= step;
        }
        return total;
    }
}
