package io.fleetmend.core.internal.solver.dive;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.bound.Flight;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.BitSet;

/** Turns a flight of the relaxation into a repair, with real parts of about the hazards that it names. */
final class PartPicker {
    private final Ledger ledger;
    private final Instance instance;
    private final OptionTable options;

    /** The parts that may be taken: those on the shelves, and those that the relaxation has donors give. */
    private final BitSet onOffer = new BitSet();

    PartPicker(Ledger ledger) {
        this.ledger = ledger;
        instance = ledger.instance;
        options = instance.options;
        int[] firstOfPool = instance.parts.firstOfPool;
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            onOffer.set(firstOfPool[Parts.shelfPool(type)], firstOfPool[Parts.donorPool(type)]);
        }
        onOffer.and(ledger.free);
    }

    /** Offers the free parts of a system that lie behind no other covers than these. */
    void offer(int system, long covers) {
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE) {
                onOffer.set(part, ledger.free.get(part) && (options.covers(slot) & ~covers) == 0);
            }
        }
    }

    /** Lets the system fly in the ledger, if parts are to be had that meet the floor and no row is overdrawn. */
    boolean ready(int system, Flight flight) {
        if (ledger.isDonor(system)) {
            return false;
        }
        int first = instance.fleet.firstSlot[system];
        for (int slot = first; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            if (instance.parts.inSlot[slot] != Parts.NONE) {
                onOffer.clear(instance.parts.inSlot[slot]);
            }
        }
        Repair repair = instance.untouched(system).inspecting(instance, flight.inspections);
        for (int task = 0; task < flight.slots.length; task++) {
            int slot = first + flight.slots[task];
            int source = flight.sources[task];
            repair = with(repair, slot, source < 0 ? source : nearest(slot, source, flight.hazards[task]));
        }
        if (flight.mixed >= 0) {
            repair = justEnough(repair, first + flight.slots[flight.mixed]);
        }
        repair = meetFloor(repair);
        if (repair.meets(ledger.cap)) {
            ledger.set(repair);
            if (!ledger.isOverdrawn()) {
                return true;
            }
            ledger.set(instance.grounded(system));
        }
        for (int source : repair.sources) {
            if (source >= 0) {
                onOffer.set(source);
            }
        }
        return false;
    }

    private Repair with(Repair repair, int slot, int source) {
        int old = repair.source(slot);
        if (source == OptionTable.KEEP || source == old || !options.gains(slot, source)) {
            return repair;
        }
        if (old >= 0) {
            onOffer.set(old);
        }
        if (source >= 0) {
            onOffer.clear(source);
        }
        return repair.with(instance, slot, source);
    }

    private int pool(int slot, int part) {
        int type = instance.fleet.typeOf[slot];
        return options.isDonated(part) ? Parts.donorPool(type) : Parts.shelfPool(type);
    }

    /** The part of the knot's pool whose hazard is nearest, or {@link OptionTable#KEEP} if there is none. */
    private int nearest(int slot, int knot, double hazard) {
        int favoured = options.favoured[slot];
        int pool = pool(slot, knot);
        if (favoured >= 0 && onOffer.get(favoured) && pool(slot, favoured) == pool) {
            return favoured;
        }
        int better = ledger.justEnough(onOffer, pool, slot, hazard);
        int worse = ledger.next(onOffer, pool, better == Parts.NONE ? instance.parts.firstOfPool[pool] : better + 1);
        if (better == Parts.NONE || worse == Parts.NONE) {
            return Math.max(Math.max(better, worse), OptionTable.KEEP);
        }
        return hazard - options.hazard(slot, better) <= options.hazard(slot, worse) - hazard ? better : worse;
    }

    /** The repair with the worst part in this slot that still meets the floor, if there is one. */
    private Repair justEnough(Repair repair, int slot) {
        int part = enough(repair, slot);
        return part == Parts.NONE ? repair : with(repair, slot, part);
    }

    private int enough(Repair repair, int slot) {
        int old = repair.source(slot);
        if (old < 0) {
            return Parts.NONE;
        }
        onOffer.set(old);
        int part = ledger.justEnough(
                onOffer, pool(slot, old), slot, options.hazard(slot, old) + ledger.cap - repair.hazard - 1e-15);
        onOffer.clear(old);
        return part;
    }

    /** Takes better used parts until the floor is met: one that just does it, or else the one that gains most. */
    private Repair meetFloor(Repair start) {
        Repair repair = start;
        for (int round = 0; round < start.slots.length && repair.missing == 0 && repair.hazard > ledger.cap; round++) {
            int bestSlot = -1;
            int bestPart = Parts.NONE;
            double bestScore = 0;
            for (int slot : repair.slots) {
                int old = repair.source(slot);
                int enough = enough(repair, slot);
                int part = enough != Parts.NONE || old < 0
                        ? enough
                        : ledger.next(onOffer, pool(slot, old), instance.parts.firstOfPool[pool(slot, old)]);
                double gain = part == Parts.NONE ? 0 : options.hazard(slot, old) - options.hazard(slot, part);
                double score = gain > 0 && enough != Parts.NONE ? 2 * Reliability.MAX_HAZARD - gain : gain;
                if (score > bestScore) {
                    bestScore = score;
                    bestSlot = slot;
                    bestPart = part;
                }
            }
            if (bestSlot < 0) {
                break;
            }
            repair = with(repair, bestSlot, bestPart);
        }
        return repair;
    }
}
