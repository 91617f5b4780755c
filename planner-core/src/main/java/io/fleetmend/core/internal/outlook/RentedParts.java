package io.fleetmend.core.internal.outlook;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.DoubleUnaryOperator;

/** All parts of one type on a grid of ages, for the {@link Ceiling}. */
final class RentedParts {
    final double[] today;
    final double[] arrivals;

    /** By mission: the nodes that it ages a part by, and by node the believed hazard and the true survival. */
    final int[] step;

    final double[][] hazard;
    final double[][] survival;

    /** Likewise, what the part takes from a sortie at least. */
    final double[][] loss;

    /** The true hazard for each unit of the believed, and a usual amount of the latter. */
    double worse;

    double usual;

    /** The missions that its parts fly at the latest rents, and the believed hazard that they bring. */
    double flown;

    double risked;

    RentedParts(int nodes, int missions) {
        today = new double[nodes];
        arrivals = new double[missions];
        step = new int[missions];
        hazard = new double[missions][];
        survival = new double[missions][];
        loss = new double[missions][];
    }

    void charge(DoubleUnaryOperator ofHazard) {
        IdentityHashMap<double[], double[]> known = new IdentityHashMap<>();
        Arrays.setAll(
                loss,
                mission -> known.computeIfAbsent(
                        hazard[mission],
                        hazards -> Arrays.stream(hazards).map(ofHazard).toArray()));
    }

    /** Each part flies or rests for its own best. Its missions go into the gradient at this place, its hazard at the start. */
    double earn(double[] rent, double[] price, double cap, double band, double[] gradient, int place) {
        int nodes = today.length;
        int missions = arrivals.length;
        double[] worth = new double[nodes];
        double[][] flies = new double[missions][nodes];
        double total = 0;
        for (int mission = missions - 1; mission >= 0; mission--) {
            for (int node = 0; node < nodes; node++) {
                double believed = hazard[mission][node];
                if (believed <= cap) {
                    double later = worth[Math.min(nodes - 1, node + step[mission])];
                    double gain = rent[mission]
                            - loss[mission][node]
                            - price[mission] * believed
                            + survival[mission][node] * later
                            - worth[node];
                    flies[mission][node] = SoftChoice.share(gain, band);
                    worth[node] += SoftChoice.worth(gain, band, flies[mission][node]);
                }
            }
            total += arrivals[mission] * worth[0];
        }
        double[] parts = today.clone();
        flown = 0;
        risked = 0;
        for (int node = 0; node < nodes; node++) {
            total += parts[node] * worth[node];
        }
        for (int mission = 0; mission < missions; mission++) {
            parts[0] += arrivals[mission];
            for (int node = nodes - 1; node >= 0; node--) {
                double flying = parts[node] * flies[mission][node];
                if (flying > 0) {
                    gradient[place + mission] += flying;
                    gradient[mission] -= flying * hazard[mission][node];
                    flown += flying;
                    risked += flying * hazard[mission][node];
                    parts[node] -= flying;
                    parts[Math.min(nodes - 1, node + step[mission])] += flying * survival[mission][node];
                }
            }
        }
        return total;
    }
}
