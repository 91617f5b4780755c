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

    /** All parts of one type, on a grid of ages. */
    private static final class Pool {
        final double[] today;
        final double[] arrivals;

        /** By mission: the nodes that it ages a part by, and by node the believed hazard and the true survival. */
        final int[] step;

        final double[][] hazard;
        final double[][] survival;

        /** What a unit of believed hazard takes from a sortie at least, and a usual amount of it. */
        double slope;

        double usual;

        Pool(int nodes, int missions) {
            today = new double[nodes];
            arrivals = new double[missions];
            step = new int[missions];
            hazard = new double[missions][];
            survival = new double[missions][];
        }
    }

    private final int missions;
    private final double cap;
    private final List<Pool> pools = new ArrayList<>();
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
        return OptionalDouble.of(Math.min(coarse.at(rents), fine.at(rents)));
    }

    private Pool pool(Problem start, PartType type, List<Mission> flown, Weibull truth, boolean fine) {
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
        Pool pool = new Pool(1 + (int) (oldest / spacing), missions);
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
        pool.slope = -StrictMath.expm1(-worse * cap) / cap;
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
        return pool;
    }

    /** Where it can, it is the shortest mission's use divided by a power of two, which that mission crosses exactly. */
    private static double spacing(double use, double oldest, boolean fine) {
        double least = Math.max(Double.MIN_NORMAL, oldest / ((fine ? MOST_FINE_NODES : MOST_NODES) - 1));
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
            Pool pool = pools.get(type);
            for (int mission = 0; mission < missions; mission++) {
                rent[type][mission] =
                        pool.usual * (pool.slope + price[mission]) + point[(type + 1) * missions + mission];
            }
            total += earn(pool, rent[type], price, band, gradient, (type + 1) * missions);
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

    /** Each part flies or rests for its own best. Its missions go into the gradient at this place, its hazard at the start. */
    private double earn(Pool pool, double[] rent, double[] price, double band, double[] gradient, int place) {
        int nodes = pool.today.length;
        double[] worth = new double[nodes];
        double[][] flies = new double[missions][nodes];
        double total = 0;
        for (int mission = missions - 1; mission >= 0; mission--) {
            for (int node = 0; node < nodes; node++) {
                double hazard = pool.hazard[mission][node];
                if (hazard <= cap) {
                    double later = worth[Math.min(nodes - 1, node + pool.step[mission])];
                    double gain = rent[mission]
                            - (pool.slope + price[mission]) * hazard
                            + pool.survival[mission][node] * later
                            - worth[node];
                    flies[mission][node] = SoftChoice.share(gain, band);
                    worth[node] += SoftChoice.worth(gain, band, flies[mission][node]);
                }
            }
            total += pool.arrivals[mission] * worth[0];
        }
        double[] parts = pool.today.clone();
        for (int node = 0; node < nodes; node++) {
            total += parts[node] * worth[node];
        }
        for (int mission = 0; mission < missions; mission++) {
            parts[0] += pool.arrivals[mission];
            for (int node = nodes - 1; node >= 0; node--) {
                double flying = parts[node] * flies[mission][node];
                if (flying > 0) {
                    gradient[place + mission] += flying;
                    gradient[mission] -= flying * pool.hazard[mission][node];
                    parts[node] -= flying;
                    parts[Math.min(nodes - 1, node + pool.step[mission])] += flying * pool.survival[mission][node];
                }
            }
        }
        return total;
    }
}
