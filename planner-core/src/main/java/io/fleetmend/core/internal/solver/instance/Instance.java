package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.Arrays;

/**
 * What each slot can get, and at what hazard and labour. A slot's <em>source</em> is {@link #KEEP}, {@link #NEW} or the
 * number of a used part. The goal is not part of an instance, so one serves every floor.
 */
public final class Instance {
    public static final int KEEP = -1;
    public static final int NEW = -2;

    /** Less than this is rounding, as when a part that does not age is swapped for a younger one. */
    private static final double LEAST_RELATIVE_GAIN = 1e-11;

    public final Problem problem;
    public final Fleet fleet;
    public final Shop shop;
    public final Progress progress;
    public final Parts parts;
    public final Resources resources;
    public final Costs costs;
    /** Whether a donor's part counts at the slot's reduced age, so that all donors of a type are alike. */
    public final boolean reducesAge;

    /** By part type: the innermost cover, and all the covers, that it sits behind. */
    public final int[] coverOfType;

    public final long[] coversOfType;
    /** By slot; {@link Shop#IMPOSSIBLE} where it cannot be done. */
    public final int[] replaceJob;

    public final int[] cannibalizeJob;
    /** The mean hazard of the parts that can fly: the scale of what one task gains. */
    public final double typicalHazard;
    /** What a technician-minute takes from a plan's value: all of them together stay far below the proof's 1e-6. */
    public final double workCost;

    private final double[] newHazard;
    private final double[] reducedHazard;
    private final boolean[] hasTypeLife;
    private final Repair[] grounded;
    private final Repair[] untouched;

    public Instance(Problem problem) {
        this.problem = problem;
        fleet = new Fleet(problem);
        shop = new Shop(problem);
        progress = new Progress(fleet, shop, problem.underway());
        reducesAge = problem.cannibalization() == Cannibalization.AGE_REDUCTION;
        coverOfType =
                fleet.types.stream().mapToInt(type -> shop.cover(type.access())).toArray();
        coversOfType = Arrays.stream(coverOfType).mapToLong(shop::chain).toArray();
        replaceJob = new int[fleet.slots];
        cannibalizeJob = new int[fleet.slots];
        newHazard = new double[fleet.slots];
        reducedHazard = new double[reducesAge ? fleet.slots : 0];
        hasTypeLife = new boolean[fleet.slots];
        boolean[] wanted = new boolean[fleet.types.size()];
        for (int type = 0; type < wanted.length; type++) {
            wanted[type] = readSlots(type);
        }
        parts = new Parts(fleet, slot -> wanted[fleet.typeOf[slot]] && isReachable(slot), problem.cannibalization());
        resources = new Resources(shop, fleet.types);
        costs = new Costs(problem, fleet, parts);
        typicalHazard = Math.max(
                1e-9,
                Arrays.stream(fleet.keptHazard)
                        .filter(h -> h != Fleet.MISSING)
                        .map(h -> Math.min(h, 0.5))
                        .average()
                        .orElse(0.01));
        workCost = 1e-7 / Math.max(1, resources.capacity[Resources.WORK]);
        grounded = new Repair[fleet.systems];
        untouched = new Repair[fleet.systems];
        for (int system = 0; system < fleet.systems; system++) {
            grounded[system] = Repair.grounded(system);
            untouched[system] = Repair.untouched(this, system);
        }
    }

    static boolean hasLifeOf(PartType slot, PartType type) {
        return slot.life().shape() == type.life().shape()
                && slot.life().scale() == type.life().scale();
    }

    public Repair grounded(int system) {
        return grounded[system];
    }

    /** The system flying as it is, whether or not it could. */
    public Repair untouched(int system) {
        return untouched[system];
    }

    /** Whether the covers that the system cannot fly without can all be opened and closed. */
    public boolean canBeClosed(int system) {
        long covers = untouched[system].covers;
        return Shop.allPossible(covers & ~progress.openCovers[system], shop.openJob)
                && Shop.allPossible(covers, shop.closeJob);
    }

    public boolean isDonated(int source) {
        return source >= 0 && parts.home[source] != Parts.NONE;
    }

    /** The job that fits this source, which is not {@link #KEEP}. */
    public int job(int slot, int source) {
        return isDonated(source) ? cannibalizeJob[slot] : replaceJob[slot];
    }

    public double hazard(int slot, int source) {
        if (source < 0) {
            return source == KEEP ? fleet.keptHazard[slot] : newHazard[slot];
        }
        if (reducesAge && parts.home[source] != Parts.NONE) {
            return reducedHazard[slot];
        }
        return hasTypeLife[slot] ? parts.hazard[source] : fleet.hazard(fleet.spec[slot], parts.age[source]);
    }

    /** The age of the slot once it has this source. */
    public double age(int slot, int source) {
        if (source < 0) {
            return source == KEEP ? fleet.component[slot].age() : 0;
        }
        return reducesAge && isDonated(source) ? reducedAge(slot) : parts.age[source];
    }

    /** Whether a task with this source, which is not {@link #KEEP}, can be done and lowers the slot's hazard. */
    public boolean gains(int slot, int source) {
        return job(slot, source) != Shop.IMPOSSIBLE && improves(slot, hazard(slot, source));
    }

    public boolean improves(int slot, double hazard) {
        return hazard < fleet.keptHazard[slot] * (1 - LEAST_RELATIVE_GAIN);
    }

    public long covers(int slot) {
        return coversOfType[fleet.typeOf[slot]];
    }

    /** What opening these covers, where they are not open yet, and closing them costs on a system that flies. */
    public double coverPrice(int system, long covers, double[] rowPrices) {
        double sum = openingPrice(system, covers, rowPrices);
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            sum += resources.price(shop.closeJob[Long.numberOfTrailingZeros(rest)], rowPrices);
        }
        return sum;
    }

    public double openingPrice(int system, long covers, double[] rowPrices) {
        double sum = 0;
        for (long rest = covers & ~progress.openCovers[system]; rest != 0; rest &= rest - 1) {
            sum += resources.price(shop.openJob[Long.numberOfTrailingZeros(rest)], rowPrices);
        }
        return sum;
    }

    private double reducedAge(int slot) {
        return fleet.component[slot].age() * (1 - fleet.spec[slot].ageReduction());
    }

    private boolean isReachable(int slot) {
        return !progress.isLocked(slot)
                && Shop.allPossible(covers(slot) & ~progress.openCovers[fleet.systemOf[slot]], shop.openJob);
    }

    /** Returns whether any slot of the type can take a donor's part. */
    private boolean readSlots(int t) {
        PartType type = fleet.types.get(t);
        double typeNewHazard = fleet.hazard(type, 0);
        boolean wanted = false;
        for (int slot : fleet.slotsOfType[t]) {
            PartType spec = fleet.spec[slot];
            Integer minutes = problem.cannibalization() == Cannibalization.OFF ? null : spec.cannibalizeMinutes();
            boolean reachable = isReachable(slot);
            hasTypeLife[slot] = hasLifeOf(spec, type);
            newHazard[slot] = hasTypeLife[slot] ? typeNewHazard : fleet.hazard(spec, 0);
            replaceJob[slot] =
                    reachable ? shop.jobBehind(coverOfType[t], spec.replaceMinutes(), spec.labour()) : Shop.IMPOSSIBLE;
            cannibalizeJob[slot] = reachable && minutes != null
                    ? shop.jobBehind(coverOfType[t], minutes, spec.labour())
                    : Shop.IMPOSSIBLE;
            wanted |= cannibalizeJob[slot] != Shop.IMPOSSIBLE;
            if (reducesAge) {
                reducedHazard[slot] = fleet.hazard(spec, reducedAge(slot));
            }
        }
        return wanted;
    }
}
