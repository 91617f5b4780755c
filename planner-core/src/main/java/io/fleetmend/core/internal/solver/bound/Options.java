package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Costs;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Shop;

/**
 * What each slot may choose in the relaxation: its own part, a new one, or a knot of a pool. Every real choice is a mix
 * of options of one kind, at the same price and no higher hazard. A slot's options are consecutive.
 */
final class Options {
    /** Kinds of option, as bits. */
    static final int KEEP = 1;

    static final int NEW = 2;
    static final int SHELF = 4;
    static final int DONOR = 8;
    static final int ANY = KEEP | NEW | SHELF | DONOR;

    /** By slot, with one entry more than there are slots. */
    final int[] first;

    final byte[] kind;
    final double[] hazard;
    final double[] cost;
    /** The job and the price variable of the part; unused for {@link #KEEP}. */
    final int[] job;

    final int[] variable;
    private final Instance instance;
    private final PriceCurves curves;
    private int size;

    Options(Instance instance, PriceCurves curves) {
        this.instance = instance;
        this.curves = curves;
        Fleet fleet = instance.fleet;
        int most = 0;
        for (int type : fleet.typeOf) {
            most += 2 + curves.knots[Parts.shelfPool(type)].length + curves.knots[Parts.donorPool(type)].length;
        }
        first = new int[fleet.slots + 1];
        kind = new byte[most];
        hazard = new double[most];
        cost = new double[most];
        job = new int[most];
        variable = new int[most];
        for (int slot = 0; slot < fleet.slots; slot++) {
            addSlot(slot, fleet.typeOf[slot]);
            first[slot + 1] = size;
        }
    }

    private void addSlot(int slot, int type) {
        Costs costs = instance.costs;
        if (instance.fleet.keptHazard[slot] != Fleet.MISSING) {
            add(KEEP, instance.fleet.keptHazard[slot], 0, 0, 0);
        }
        if (instance.fleet.types.get(type).spares() > 0 && instance.gains(slot, Instance.NEW)) {
            add(
                    NEW,
                    instance.hazard(slot, Instance.NEW),
                    costs.of(slot, Instance.NEW),
                    instance.replaceJob[slot],
                    instance.resources.stockRow(type));
        }
        int pending = costs.pending[slot];
        addPool(
                slot,
                Parts.shelfPool(type),
                SHELF,
                instance.replaceJob[slot],
                pending >= 0 && !instance.isDonated(pending));
        addPool(slot, Parts.donorPool(type), DONOR, instance.cannibalizeJob[slot], instance.isDonated(pending));
    }

    private void addPool(int slot, int pool, int poolKind, int poolJob, boolean pending) {
        int[] knots = curves.knots[pool];
        if (poolJob == Shop.IMPOSSIBLE) {
            return;
        }
        // With the type's shape, a slot's hazard is proportional to the type's, so it mixes as the price does.
        // Otherwise it is only monotone in age, and a knot takes the least that the parts around it can have.
        boolean mixes = instance.fleet.spec[slot].life().shape()
                        == instance.fleet
                                .types
                                .get(instance.fleet.typeOf[slot])
                                .life()
                                .shape()
                && knots.length > 0
                && instance.parts.hazard[knots[knots.length - 1]] != Fleet.MISSING
                && instance.parts.hazard[knots[0]] != Fleet.MISSING
                && instance.hazard(slot, knots[knots.length - 1]) != Fleet.MISSING
                && instance.hazard(slot, knots[0]) != Fleet.MISSING;
        for (int k = 0; k < knots.length; k++) {
            double own = instance.hazard(slot, knots[k]);
            double around = own;
            if (k > 0) {
                around = Math.min(around, instance.hazard(slot, knots[k - 1] + 1));
            }
            if (k + 1 < knots.length) {
                around = Math.min(around, instance.hazard(slot, knots[k + 1] - 1));
            }
            if (instance.improves(slot, around)) {
                add(
                        poolKind,
                        mixes ? own : around,
                        instance.costs.ofWork(slot, pending),
                        poolJob,
                        curves.firstVariable[pool] + k);
            }
        }
    }

    private void add(int optionKind, double optionHazard, double optionCost, int optionJob, int optionVariable) {
        kind[size] = (byte) optionKind;
        hazard[size] = optionHazard;
        cost[size] = optionCost;
        job[size] = optionJob;
        variable[size++] = optionVariable;
    }
}
