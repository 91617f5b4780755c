package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Digest;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.instance.Way;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What each slot of one system may choose in the relaxation: its own part, a new one, or a knot of a pool. Every real
 * source is one of these or a mix of two neighbouring knots, at the same price and no higher hazard. A slot's options
 * are consecutive, and slots are numbered within the system.
 */
final class Menu {
    final int system;
    final int slots;

    /** By slot, with one entry more than there are slots. */
    final int[] first;

    final long[] covers;

    /** By slot: whether it has just the options of the slot before it. */
    final boolean[] twin;

    /** By option: {@link OptionTable#KEEP}, {@link OptionTable#NEW} or the part that is the knot. */
    int[] source;

    double[] hazard;
    double[] cost;
    int[] job;
    int[] row;

    /** By option: whether it may be mixed with the next. */
    boolean[] mixes;

    /** Equal for systems with equal menus. */
    final long digest;

    private final OptionTable options;
    private final Rows rows;
    private final double costWeight;
    private int size;

    Menu(Rows rows, int system, double costWeight) {
        this.rows = rows;
        this.system = system;
        this.costWeight = costWeight;
        Instance instance = rows.instance;
        options = instance.options;
        int firstSlot = instance.fleet.firstSlot[system];
        slots = instance.fleet.firstSlot[system + 1] - firstSlot;
        int most = 0;
        for (int slot = firstSlot; slot < firstSlot + slots; slot++) {
            int type = instance.fleet.typeOf[slot];
            most += 2
                    + Math.max(1, rows.curves.knots[Parts.shelfPool(type)].length)
                    + Math.max(1, rows.curves.knots[Parts.donorPool(type)].length);
        }
        first = new int[slots + 1];
        covers = new long[slots];
        twin = new boolean[slots];
        source = new int[most];
        hazard = new double[most];
        cost = new double[most];
        job = new int[most];
        row = new int[most];
        mixes = new boolean[most];
        long whole = Digest.of(
                instance.bare(system).covers ^ Digest.of(1, instance.progress.openCovers[system]),
                Double.doubleToLongBits(costWeight * options.flyingCost[system]));
        for (long inspections : options.inspections(system)) {
            whole = inspections == 0 ? whole : Digest.of(whole, inspections);
        }
        whole += rows.priorityOf(system) + 1;
        long previous = 0;
        for (int i = 0; i < slots; i++) {
            long own = addSlot(firstSlot + i, instance.fleet.typeOf[firstSlot + i]);
            first[i + 1] = size;
            covers[i] = options.covers(firstSlot + i);
            twin[i] = i > 0 && own == previous;
            previous = own;
            whole = Digest.of(whole, own);
        }
        digest = whole;
        // Most knots gain nothing in most slots, and a large fleet's menus should fit the processor's cache.
        source = Arrays.copyOf(source, size);
        hazard = Arrays.copyOf(hazard, size);
        cost = Arrays.copyOf(cost, size);
        job = Arrays.copyOf(job, size);
        row = Arrays.copyOf(row, size);
        mixes = Arrays.copyOf(mixes, size);
    }

    /** Returns a digest of the slot's options. */
    private long addSlot(int slot, int type) {
        int from = size;
        if (options.keptHazard[slot] != Reliability.UNFIT) {
            add(OptionTable.KEEP, options.keptHazard[slot], 0, Shop.IMPOSSIBLE, Rows.NONE);
        }
        if (options.gains(slot, OptionTable.NEW)) {
            add(
                    OptionTable.NEW,
                    options.hazard(slot, OptionTable.NEW),
                    options.leastCost(slot, Way.NEW),
                    options.job(slot, Way.NEW),
                    rows.stock(type));
        }
        addPool(slot, Parts.shelfPool(type), Way.SHELF);
        addPool(slot, Parts.donorPool(type), Way.DONOR);
        long own = type;
        for (int option = from; option < size; option++) {
            long bits = Double.doubleToRawLongBits(hazard[option]) + 31 * Double.doubleToRawLongBits(cost[option]);
            own = Digest.of(own + ((long) job[option] << Integer.SIZE) + source[option], bits);
        }
        return own;
    }

    private void addPool(int slot, int pool, Way way) {
        PriceCurves curves = rows.curves;
        int[] knots = curves.knots[pool];
        int poolJob = options.job(slot, way);
        int end = options.parts.firstOfPool[pool + 1];
        if (poolJob == Shop.IMPOSSIBLE || end == options.parts.firstOfPool[pool]) {
            return;
        }
        double taskCost = options.leastCost(slot, way);
        if (knots.length == 0) {
            addUnpriced(slot, curves.members.nextSetBit(options.parts.firstOfPool[pool]), end, taskCost, poolJob);
            return;
        }
        int firstKnot = curves.firstKnot[pool];
        int last = knots[knots.length - 1];
        boolean proportional = options.scalesWithType(slot)
                && options.parts.hazard[last] != Reliability.UNFIT
                && options.hazard(slot, last) != Reliability.UNFIT;
        for (int k = 0; k < knots.length; k++) {
            double own = proportional ? options.hazard(slot, knots[k]) : leastAround(slot, knots, k, end);
            boolean endsAMix = proportional && k > 0 && curves.mixes.get(firstKnot + k - 1);
            if (endsAMix) {
                mixes[size - 1] = true;
            }
            boolean improves = options.improves(slot, own);
            if (improves || endsAMix) {
                add(knots[k], own, taskCost, poolJob, rows.firstKnot + firstKnot + k);
            }
            if (proportional && !improves) {
                return;
            }
        }
    }

    /** Where a slot's hazard is only monotone in age, a knot takes the least that the parts that count as it can have. */
    private double leastAround(int slot, int[] knots, int k, int end) {
        BitSet members = rows.curves.members;
        int low = k == 0 ? knots[0] : members.nextSetBit(knots[k - 1] + 1);
        int high = members.previousSetBit((k + 1 < knots.length ? knots[k + 1] : end) - 1);
        return Math.min(options.hazard(slot, low), options.hazard(slot, high));
    }

    private void addUnpriced(int slot, int firstPart, int end, double taskCost, int poolJob) {
        if (firstPart >= 0 && firstPart < end) {
            double least = leastAround(slot, new int[] {firstPart}, 0, end);
            if (options.improves(slot, least)) {
                add(firstPart, least, taskCost, poolJob, Rows.NONE);
            }
        }
    }

    private void add(int optionSource, double optionHazard, double optionCost, int optionJob, int optionRow) {
        source[size] = optionSource;
        hazard[size] = optionHazard;
        cost[size] = costWeight * optionCost;
        job[size] = optionJob;
        row[size++] = optionRow;
    }
}
