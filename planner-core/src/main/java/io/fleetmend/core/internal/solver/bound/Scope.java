package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a relaxation may still decide.
 *
 * @param ledger the systems that fly in it keep their repairs, and its donors stay down
 * @param systems those that may yet fly or give parts; none flies in the ledger
 * @param shifts where whole shifts are packed, those that are still empty and what the others hold
 */
public record Scope(Ledger ledger, BitSet systems, @Nullable Shifts shifts) {

    /** The whole problem. */
    public static Scope whole(Instance instance, double cap, long[] capacity, boolean packsShifts) {
        BitSet all = new BitSet();
        all.set(0, instance.fleet.systems);
        return new Scope(Ledger.grounded(instance, cap, capacity), all, packsShifts ? new Shifts(instance) : null);
    }

    /** The parts that nobody takes yet, on the shelves and in these systems. */
    BitSet freeParts() {
        Instance instance = ledger.instance;
        BitSet parts = new BitSet();
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            parts.set(
                    instance.parts.firstOfPool[Parts.shelfPool(type)],
                    instance.parts.firstOfPool[Parts.donorPool(type)]);
        }
        for (int system = systems.nextSetBit(0); system >= 0; system = systems.nextSetBit(system + 1)) {
            for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
                if (instance.parts.inSlot[slot] != Parts.NONE) {
                    parts.set(instance.parts.inSlot[slot]);
                }
            }
        }
        parts.and(ledger.free);
        return parts;
    }
}
