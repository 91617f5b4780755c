package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.internal.reliability.Reliability;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What the planner would charge for each change during some breaks, in expected survivors. */
final class Prices {
    /** A change gains little more each mission, so a coarse table would move it by several. Many types share the room. */
    private static final int MOST_NODES = 2_048;

    private static final int FEWEST_NODES = 128;
    private static final int NODES_IN_ALL = 64_000;

    /** Of a part that nothing puts a price on: more than any change gains, so it is fitted only where it is needed. */
    private static final double ONLY_IF_NEEDED = 1;

    /** A change is considered once it would gain this much of its cost with a new part; a used one may be cheaper. */
    private static final double WORTH_A_LOOK = 1e-9;

    private final int nodes;

    /** By type, and then by node of age. */
    private final double[] ofNew;

    private final double[][] ofUsed;
    private final double[][] ofDonated;
    private final double[][] ofRemoving;
    private final double[] perAge;

    /** By kind: the hazard up to which no change of a working part pays. */
    private final double[] harmless;

    /** @param unpriced the types that are changed only where a system needs it */
    Prices(Frame frame, @Nullable PartWorth worth, IntPredicate unpriced) {
        int types = frame.types.size();
        nodes = Math.max(FEWEST_NODES, Math.min(MOST_NODES, NODES_IN_ALL / Math.max(1, types)));
        ofNew = new double[types];
        ofUsed = new double[types][nodes + 1];
        ofDonated = new double[types][nodes + 1];
        ofRemoving = new double[types][nodes + 1];
        perAge = new double[types];
        Arrays.fill(perAge, Double.POSITIVE_INFINITY);
        frame.kinds.forEach(kind -> perAge[kind.type] = Math.min(perAge[kind.type], nodes / kind.oldest()));
        for (int type = 0; type < types; type++) {
            String id = frame.types.get(type).id();
            boolean priced = worth != null && !unpriced.test(type);
            ofNew[type] = worth != null && priced ? worth.takeNew(id) : ONLY_IF_NEEDED;
            for (int node = 0; node <= nodes; node++) {
                double age = node / perAge[type];
                ofUsed[type][node] = worth != null && priced ? worth.takeUsed(id, age) : 0;
                ofDonated[type][node] = worth != null && priced ? worth.takeDonor(id, age) : 2 * ONLY_IF_NEEDED;
                ofRemoving[type][node] =
                        (worth != null && priced ? worth.remove(id, age) : ONLY_IF_NEEDED) + frame.problem.minGain();
            }
        }
        harmless = frame.kinds.stream().mapToDouble(this::harmless).toArray();
    }

    private double harmless(Kind kind) {
        double best = kind.hazard(0) + ofNew[kind.type];
        double before = kind.hazard(0);
        for (int node = 1; node <= nodes; node++) {
            double age = node / perAge[kind.type];
            double hazard = kind.hazard(age);
            if (hazard > before && hazard - best - ofRemoving[kind.type][node] - kind.replacingCost > WORTH_A_LOOK) {
                return before;
            }
            best = Math.min(best, hazard + ofUsed[kind.type][node]);
            before = hazard;
        }
        return kind.spec.life().shape() > 1 ? before : Reliability.UNFIT;
    }

    boolean mayPayToChange(Kind kind, double hazard) {
        return hazard > harmless[kind.index];
    }

    double ofNew(Kind kind) {
        return ofNew[kind.type] + kind.replacingCost;
    }

    double ofUsed(Kind kind, double age) {
        return at(ofUsed[kind.type], kind, age) + kind.replacingCost;
    }

    double ofDonated(Kind kind, double age) {
        return at(ofDonated[kind.type], kind, age) + kind.cannibalizingCost;
    }

    double ofRemoving(Kind kind, double age) {
        return at(ofRemoving[kind.type], kind, age);
    }

    private double at(double[] curve, Kind kind, double age) {
        double place = Math.min(nodes, age * perAge[kind.type]);
        int below = Math.min(nodes - 1, (int) place);
        return curve[below] + (place - below) * (curve[below + 1] - curve[below]);
    }
}
