package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * All parts of one type, fitted, shelved or on order, as amounts on a grid of ages. Given a rent for each mission
 * flown and a price for hazard, each part on its own decides in each stage whether to fly or to rest: a dynamic
 * programme over age and stage.
 */
final class PartPool {

    private static final int NODES = 48;

    /** The grid ends where a part's cumulative hazard reaches this; few live so long. */
    private static final double LAST_CUMULATIVE_HAZARD = 12;

    /** What flying through a stage does to a part at each node. */
    private static final class Flight {
        final double[] missions = new double[NODES];
        final double[] hazard = new double[NODES];
        final int[] next = new int[NODES];
        final double[] survivesAtNext = new double[NODES];
        final double[] survivesBeyond = new double[NODES];
    }

    private final PartType type;
    private final Horizon horizon;
    private final double use;
    private final double limit;
    private final double spacing;
    private final Flight[] flights;
    private final double[] today = new double[NODES];
    private final double[] arrivals;
    private final double[][] worth;
    private final double[][] flying;
    private double failures;

    /** @param ages of the working parts, fitted or used, in rising order */
    PartPool(PartType type, double use, double[] ages, Outlook outlook, Horizon horizon) {
        this.type = type;
        this.horizon = horizon;
        this.use = use;
        limit = limitOf(type);
        double oldest = (ages.length == 0 ? 0 : ages[ages.length - 1]) + use * horizon.missions();
        double longest = type.life().scale()
                * StrictMath.pow(LAST_CUMULATIVE_HAZARD, 1 / type.life().shape());
        spacing = Math.max(use, Math.min(Math.min(oldest, longest), limit) / (NODES - 1));
        for (double age : ages) {
            if (age + use <= limit) {
                double place = place(age);
                int below = below(place);
                today[below] += below + 1 - place;
                today[below + 1] += place - below;
            }
        }
        int stages = horizon.stages();
        arrivals = new double[stages + 1];
        arrivals[0] = type.spares();
        for (Outlook.Delivery delivery : outlook.deliveries()) {
            arrivals[horizon.firstStageAfter(delivery.afterMissions())] +=
                    delivery.spares().getOrDefault(type.id(), 0);
        }
        Map<Integer, Flight> byLength = new HashMap<>();
        flights = new Flight[stages];
        Arrays.setAll(flights, stage -> byLength.computeIfAbsent(horizon.length(stage), this::flight));
        worth = new double[stages + 1][NODES];
        flying = new double[stages][NODES];
    }

    static double limitOf(PartType type) {
        return Objects.requireNonNullElse(type.lifeLimit(), Double.POSITIVE_INFINITY);
    }

    private double place(double age) {
        return Math.min(NODES - 1, age / spacing);
    }

    private static int below(double place) {
        return Math.min(NODES - 2, (int) place);
    }

    private Flight flight(int length) {
        Flight flight = new Flight();
        for (int node = 0; node < NODES; node++) {
            double age = node * spacing;
            double allowed = Math.max(0, Math.min(length, (limit - age) / use));
            double hazard = Math.min(1e6, type.life().hazard(age, allowed * use));
            if (hazard > 0) {
                // A mission counts if the part starts it: the sum of a geometric series.
                flight.missions[node] = StrictMath.expm1(-hazard) / StrictMath.expm1(-hazard / allowed);
                flight.hazard[node] = flight.missions[node] * hazard / allowed;
            } else {
                flight.missions[node] = allowed;
            }
            double survival = StrictMath.exp(-hazard);
            double place = place(age + allowed * use);
            flight.next[node] = below(place);
            flight.survivesBeyond[node] = survival * (place - flight.next[node]);
            flight.survivesAtNext[node] = survival - flight.survivesBeyond[node];
        }
        return flight;
    }

    /** What all parts together earn at these prices, by stage, when each acts for the best. */
    double earn(double[] rent, double[] hazardPrice, double softness) {
        double total = 0;
        for (int stage = flights.length - 1; stage >= 0; stage--) {
            decide(stage, rent[stage], hazardPrice[stage], softness * horizon.length(stage));
            total += arrivals[stage] * worth[stage][0];
        }
        for (int node = 0; node < NODES; node++) {
            total += today[node] * worth[0][node];
        }
        return total;
    }

    private void decide(int stage, double rent, double hazardPrice, double softness) {
        Flight flight = flights[stage];
        double[] later = worth[stage + 1];
        double[] now = worth[stage];
        double[] shares = flying[stage];
        for (int node = 0; node < NODES; node++) {
            int next = flight.next[node];
            double gain = flight.missions[node] * rent
                    - flight.hazard[node] * hazardPrice
                    + flight.survivesAtNext[node] * later[next]
                    + flight.survivesBeyond[node] * later[next + 1]
                    - later[node];
            shares[node] = SoftChoice.share(gain, softness);
            now[node] = later[node] + SoftChoice.worth(gain, softness, shares[node]);
        }
    }

    /** Adds, by stage, the missions that the parts fly and the hazard that they bring under the last prices. */
    void supply(double[] missions, double[] hazard) {
        double[] amounts = today.clone();
        failures = 0;
        for (int stage = 0; stage < flights.length; stage++) {
            amounts[0] += arrivals[stage];
            advance(stage, amounts, missions, hazard);
        }
    }

    private void advance(int stage, double[] amounts, double[] missions, double[] hazard) {
        Flight flight = flights[stage];
        double[] shares = flying[stage];
        double flown = 0;
        double risked = 0;
        // Oldest first, so that an amount which has moved up is not moved again.
        for (int node = NODES - 1; node >= 0; node--) {
            double amount = amounts[node] * shares[node];
            if (amount > 0) {
                flown += amount * flight.missions[node];
                risked += amount * flight.hazard[node];
                amounts[node] -= amount;
                amounts[flight.next[node]] += amount * flight.survivesAtNext[node];
                amounts[flight.next[node] + 1] += amount * flight.survivesBeyond[node];
            }
        }
        missions[stage] += flown;
        hazard[stage] += risked;
        failures += risked;
    }

    /** The worth that a part has after the next mission if it rests, less the same if it flies, under the last prices. */
    Wear wear() {
        double[] later = worth[1];
        double[] points = new double[NODES - 1];
        // Each mission is centred between two nodes, where their difference is the true slope to second order.
        double firstAge = (spacing - use) / 2;
        for (int node = 0; node < points.length; node++) {
            double middle = (later[node] + later[node + 1]) / 2;
            double half = (later[node] - later[node + 1]) * use / spacing / 2;
            double survival = type.life().survival(firstAge + node * spacing, use);
            points[node] = Math.max(0, middle + half - survival * (middle - half));
        }
        return new Wear(points, firstAge, spacing, limit - use, failures / horizon.missions());
    }
}
