package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A bound on the ready count from counting parts alone. Where one part type is the limit it is exact, and it costs nothing. */
public final class PartCount {
    private PartCount() {}

    /** Every slot of a ready system holds a part that is new, from the shelf, or of use in the fleet today. */
    public static int mostReady(Instance instance) {
        int able = able(instance);
        int most = able;
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            most = Math.min(most, able - unserved(instance, type, 0));
        }
        return most;
    }

    /** By type: the bound if that type alone had so many more spares. */
    public static int[] mostReadyWithMore(Instance instance, IntUnaryOperator moreOfType) {
        int[] most = new int[instance.fleet.typeCount];
        int worstType = -1;
        int worst = 0;
        int secondWorst = 0;
        for (int type = 0; type < most.length; type++) {
            int unserved = unserved(instance, type, 0);
            secondWorst = Math.max(secondWorst, Math.min(worst, unserved));
            worstType = unserved > worst ? type : worstType;
            worst = Math.max(worst, unserved);
        }
        Arrays.fill(most, able(instance) - worst);
        if (worstType >= 0) {
            most[worstType] +=
                    worst - Math.max(secondWorst, unserved(instance, worstType, moreOfType.applyAsInt(worstType)));
        }
        return most;
    }

    private static int able(Instance instance) {
        int able = 0;
        for (int system = 0; system < instance.fleet.systems; system++) {
            able += instance.mayFly(system) ? 1 : 0;
        }
        return able;
    }

    /** How many systems go without, if those with the fewest slots of the type are served first. */
    private static int unserved(Instance instance, int type, int moreSpares) {
        Fleet fleet = instance.fleet;
        long parts = instance.resources.capacity[instance.resources.stockRow(type)]
                + moreSpares
                + instance.parts.firstOfPool[Parts.donorPool(type)]
                - instance.parts.firstOfPool[Parts.shelfPool(type)];
        int[] needs = new int[fleet.slotsOfType[type].length];
        int needy = 0;
        int last = -1;
        for (int slot : fleet.slotsOfType[type]) {
            int system = fleet.systemOf[slot];
            if (instance.mayFly(system)) {
                needy += system == last ? 0 : 1;
                needs[needy - 1]++;
                last = system;
            }
            parts += instance.options.keptHazard[slot] != Reliability.UNFIT || instance.parts.inSlot[slot] != Parts.NONE
                    ? 1
                    : 0;
        }
        Arrays.sort(needs, 0, needy);
        int served = 0;
        while (served < needy && needs[served] <= parts) {
            parts -= needs[served++];
        }
        return needy - served;
    }
}
