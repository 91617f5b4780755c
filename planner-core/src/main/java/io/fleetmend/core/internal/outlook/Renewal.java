package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import java.util.Arrays;

/**
 * One slot whose part can always be replaced, at a cost. Before each mission the part is kept or changed, whichever is
 * cheaper in the long run. A part's <em>worth</em> is how much better it is to have it than an empty slot: the cost of
 * a replacement when it is new, and 0 from the age at which it is best changed. Amounts are in lost sorties.
 */
public final class Renewal {
    private static final int NODES = 256;

    /** The grid ends where a part's cumulative hazard reaches this; few live so long. */
    private static final double LAST_CUMULATIVE_HAZARD = 12;

    /** An end that is further off than this many lifetimes or missions has no bearing on today. */
    private static final double LIVES_TO_SETTLE = 4;

    private static final int MOST_STAGES = 4_000;
    private static final int BISECTIONS = 50;

    private final PartType type;
    private final double use;
    private final double spacing;

    /** The nodes that a mission ages a part by: a whole number, or less than 1. */
    private final double onward;

    private final double loss;

    /** By node; NaN where the part may not fly. */
    private final double[] survival = new double[NODES];

    private double[] today = new double[NODES + 1];
    private double[] later;

    /**
     * Solves the slot.
     *
     * @param use of a mission, above 0
     * @param replacement the part with its fitting
     * @param loss what a failure of this part costs: a sortie, unless another part would have ended that anyway
     * @param missions still to be flown; infinite if the fleet flies on for ever
     */
    public Renewal(PartType type, double use, double replacement, double loss, double missions) {
        this.type = type;
        this.use = use;
        this.loss = loss;
        double longest = type.life().scale()
                * StrictMath.pow(LAST_CUMULATIVE_HAZARD, 1 / type.life().shape());
        double finest = Math.min(Math.min(longest, Limits.USE), PartPool.limitOf(type)) / (NODES - 1);
        onward = use < finest ? use / finest : Math.min(NODES, Math.floor(use / finest));
        spacing = use / onward;
        Arrays.setAll(
                survival, node -> mayFly(node * spacing) ? type.life().survival(node * spacing, use) : Double.NaN);
        later = today;
        if (missions > MOST_STAGES
                || missions * use > LIVES_TO_SETTLE * type.life().scale()) {
            settle(replacement);
        } else {
            for (int left = 1; left <= missions; left++) {
                stepBack(replacement);
            }
        }
    }

    private boolean mayFly(double age) {
        return Reliability.missionsWithin(type.lifeLimit(), age, use) > 0;
    }

    /** Finds the cost of a mission at which a new part is worth just what it costs. */
    private void settle(double replacement) {
        double low = 0;
        double high = replacement + loss;
        double stays = Math.max(0, 1 - onward);
        for (int i = 0; i < BISECTIONS; i++) {
            double rent = (low + high) / 2;
            for (int node = NODES - 1; node >= 0; node--) {
                double holds = survival[node];
                today[node] = Double.isNaN(holds)
                        ? 0
                        : Math.max(
                                0,
                                (rent - loss * (1 - holds) + holds * (1 - stays) * today[next(node)])
                                        / (1 - holds * stays));
            }
            if (today[0] > replacement) {
                high = rent;
            } else {
                low = rent;
            }
        }
    }

    /** Puts one more mission before those that {@link #today} counts. */
    private void stepBack(double replacement) {
        later = today;
        today = new double[NODES + 1];
        double rent = replacement - gain(0);
        for (int node = 0; node < NODES; node++) {
            today[node] = Double.isNaN(survival[node]) || Double.isNaN(rent) ? 0 : Math.max(0, rent + gain(node));
        }
    }

    private double gain(int node) {
        double stays = Math.max(0, 1 - onward);
        return survival[node] * (stays * later[node] + (1 - stays) * later[next(node)]) - loss * (1 - survival[node]);
    }

    private int next(int node) {
        return Math.min(NODES, node + (int) Math.ceil(onward));
    }

    /** Of the slot in an average mission, if each part flies from new until it fails or is best changed. */
    double usualHazard() {
        double missions = 0;
        double failures = 0;
        double working = 1;
        for (int node = 0; node < NODES && !Double.isNaN(survival[node]); node = next(node)) {
            if (node > 0 && today[node] == 0 && type.life().shape() > 1) {
                break;
            }
            double holds = StrictMath.pow(survival[node], Math.max(1, 1 / onward));
            missions += working * (survival[node] == 1 ? Math.max(1, 1 / onward) : (1 - holds) / (1 - survival[node]));
            failures += working * (1 - holds);
            working *= holds;
        }
        return missions == 0 ? 0 : Math.min(1, -StrictMath.log1p(-Math.min(1, failures / missions)));
    }

    /** Of a fitted part, now. */
    double worth(double age) {
        return mayFly(age) ? at(today, age) : 0;
    }

    /** What is expected to be left of its worth after the next mission. */
    double worthAfterFlying(double age) {
        return mayFly(age) ? type.life().survival(age, use) * at(later, age + use) : 0;
    }

    private double at(double[] worth, double age) {
        double place = Math.min(NODES, age / spacing);
        int below = Math.min(NODES - 1, (int) place);
        return worth[below] + (place - below) * (worth[below + 1] - worth[below]);
    }

    /** The age from which a part is best changed; infinite if it is best flown until it fails or reaches its limit. */
    public double bestAge() {
        for (int node = 1; node < NODES && type.life().shape() > 1 && !Double.isNaN(survival[node]); node++) {
            if (today[node] == 0) {
                return node * spacing;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
