package io.fleetmend.core.internal.solver.exact;

import java.util.ArrayList;
import java.util.List;

/** The choices for some slots that no other beats on both hazard and price, in rising order of hazard. */
final class Front {
    static final Front NO_SLOTS = new Front(new double[] {0}, new double[] {0});

    private static final int MAX_POINTS = 256;

    private final double[] hazard;
    private final double[] price;

    private Front(double[] hazard, double[] price) {
        this.hazard = hazard;
        this.price = price;
    }

    int size() {
        return hazard.length;
    }

    /** The front with one more slot, which has these options. */
    Front with(double[] hazards, double[] prices, double cap) {
        List<double[]> points = new ArrayList<>();
        for (int option = 0; option < hazards.length; option++) {
            for (int i = 0; i < hazard.length && hazard[i] + hazards[option] <= cap; i++) {
                points.add(new double[] {hazard[i] + hazards[option], price[i] + prices[option]});
            }
        }
        points.sort((one, other) -> Double.compare(one[0], other[0]));
        List<double[]> kept = new ArrayList<>();
        for (double[] point : points) {
            if (kept.isEmpty() || point[1] < kept.get(kept.size() - 1)[1]) {
                kept.add(point);
            }
        }
        // Neighbours merge into a point with the lower hazard and the lower price, which can only raise a bound.
        int group = Math.max(1, (kept.size() + MAX_POINTS - 1) / MAX_POINTS);
        int size = (kept.size() + group - 1) / group;
        Front front = new Front(new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            front.hazard[i] = kept.get(i * group)[0];
            front.price[i] = kept.get(Math.min(kept.size(), (i + 1) * group) - 1)[1];
        }
        return front;
    }

    /** The most reliability less price, for a system whose other slots have this hazard. */
    double best(double otherHazard, double cap) {
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < hazard.length && otherHazard + hazard[i] <= cap; i++) {
            best = Math.max(best, StrictMath.exp(-otherHazard - hazard[i]) - price[i]);
        }
        return best;
    }
}
