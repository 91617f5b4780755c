package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Fleet;
import java.util.Arrays;

/**
 * A bound on the ready count from counting parts alone. Where one part type is the limit it is exact, and it costs
 * nothing; prices find it only slowly, since at the right ones every system is tied.
 */
public final class PartCount {
    private PartCount() {}

    /** Every slot of a ready system holds a part that is new, from the shelf, or working in the fleet today. */
    public static int mostReady(Fleet fleet) {
        int most = fleet.systems;
        for (int type = 0; type < fleet.types.size(); type++) {
            long parts = (long) fleet.types.get(type).spares()
                    + fleet.types.get(type).usedSpares().size();
            int[] needs = new int[fleet.systems];
            for (int slot : fleet.slotsOfType[type]) {
                needs[fleet.systemOf[slot]]++;
                parts += fleet.component[slot].working() ? 1 : 0;
            }
            Arrays.sort(needs);
            int served = 0;
            while (served < most && needs[served] <= parts) {
                parts -= needs[served++];
            }
            most = served;
        }
        return most;
    }
}
