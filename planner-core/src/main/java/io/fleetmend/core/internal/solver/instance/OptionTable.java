package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.PartType;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What each slot can get: the hazard, job, covers and cost of every source. The rules make it, and it is all that the
 * searches and the bound know of them. A <em>source</em> is {@link #KEEP}, {@link #NEW} or the number of a used part.
 */
public final class OptionTable {
    public static final int KEEP = -1;
    public static final int NEW = -2;

    /** Less than this is rounding, as when a part that does not age is swapped for a younger one. */
    private static final double LEAST_RELATIVE_GAIN = 1e-11;

    public final Parts parts;

    /** By slot: its hazard if it is left alone. */
    public final double[] keptHazard;

    /** By slot: the source that the search starts from, or {@link #KEEP}. */
    public final int[] favoured;

    /** By system: the cost of flying it at all. By used part: the cost of fitting it. */
    public final double[] flyingCost;

    public final double[] partCost;

    /** Whether every cost is 0, so that the best plan is the one with the most expected survivors. */
    public final boolean costFree;

    /** Whether a slot's hazard with a donor's part is the same whichever part that is. */
    public final boolean donorsAlike;

    /** Whether every option that a plan might gain from is listed. Bounds hold only then. */
    public final boolean complete;

    private final Fleet fleet;
    private final boolean[] first;
    private final long[] due;
    private final long[][] inspections;
    private final int[] coverOfType;
    private final long[] coversOfType;
    private final int[][] job = new int[OptionDraft.WAYS][];
    private final double[][] cost;
    private final boolean[][] unfit;
    private final double[] newHazard;
    private final double[] donorHazard;
    private final boolean[] hasTypeLife;
    private final boolean[] down;
    private final @Nullable String[] hold;
    private final @Nullable IntToDoubleFunction donorAge;
    private final double favour;

    OptionTable(OptionDraft draft) {
        fleet = draft.fleet;
        coverOfType = draft.coverOfType;
        coversOfType = new long[fleet.typeCount];
        cost = draft.cost;
        unfit = draft.unfit;
        down = draft.down;
        first = draft.first;
        due = draft.due;
        inspections = draft.inspections;
        complete = draft.complete;
        hold = draft.hold;
        flyingCost = draft.flyingCost;
        donorAge = draft.donorAge;
        favour = draft.favour;
        costFree = !draft.charged;
        donorsAlike = donorAge != null;
        keptHazard = new double[fleet.slots];
        newHazard = new double[fleet.slots];
        donorHazard = new double[donorsAlike ? fleet.slots : 0];
        hasTypeLife = new boolean[fleet.slots];
        Arrays.setAll(job, way -> new int[fleet.slots]);
        boolean[] wanted = new boolean[fleet.typeCount];
        for (int type = 0; type < fleet.typeCount; type++) {
            coversOfType[type] = draft.shop.chain(coverOfType[type]);
            readHazards(type);
            readJobs(draft, type, Way.NEW);
            readJobs(draft, type, Way.SHELF);
            wanted[type] = readJobs(draft, type, Way.DONOR);
        }
        parts = new Parts(draft, wanted, keptHazard, hasTypeLife);
        partCost = parts.cost;
        favoured = new int[fleet.slots];
        for (int slot = 0; slot < fleet.slots; slot++) {
            Way way = draft.favouredWay[slot];
            favoured[slot] = way == null ? KEEP : source(slot, way, draft.favouredPart[slot]);
        }
    }

    public Way way(int source) {
        return source == KEEP ? Way.KEEP : source == NEW ? Way.NEW : isDonated(source) ? Way.DONOR : Way.SHELF;
    }

    public boolean isDonated(int source) {
        return source >= 0 && parts.home[source] != Parts.NONE;
    }

    /** The job that fits this source, which is not {@link #KEEP}; or {@link Shop#IMPOSSIBLE}. */
    public int job(int slot, int source) {
        return job(slot, way(source));
    }

    public int job(int slot, Way way) {
        return job[way.index][slot];
    }

    /** The slot's hazard in the next mission, or {@link Reliability#UNFIT} if it could not fly. */
    public double hazard(int slot, int source) {
        if (source < 0) {
            return source == KEEP ? keptHazard[slot] : newHazard[slot];
        }
        Way way = way(source);
        if (unfit[way.index][slot]) {
            return Reliability.UNFIT;
        }
        if (donorsAlike && way == Way.DONOR) {
            return donorHazard[slot];
        }
        return hasTypeLife[slot] ? parts.hazard[source] : fleet.reliability.hazard(fleet.spec[slot], parts.age[source]);
    }

    /** Whether the hazards of used parts in this slot are in proportion to {@link Parts#hazard}. */
    public boolean scalesWithType(int slot) {
        return hasTypeLife[slot]
                || fleet.spec[slot].life().shape()
                        == fleet.types.get(fleet.typeOf[slot]).life().shape();
    }

    /** The age of the slot once it has this source. */
    public double age(int slot, int source) {
        if (source < 0) {
            return source == KEEP ? fleet.component[slot].age() : 0;
        }
        return donorAge != null && isDonated(source) ? donorAge.applyAsDouble(slot) : parts.age[source];
    }

    /** What the task costs beyond today's mission, in expected survivors. */
    public double cost(int slot, int source) {
        if (costFree || source == KEEP) {
            return 0;
        }
        return cost[way(source).index][slot]
                - (source == favoured[slot] ? favour : 0)
                + (source == NEW ? 0 : partCost[source]);
    }

    /** The least that a task of this way costs, without the cost of the used part. */
    public double leastCost(int slot, Way way) {
        return cost[way.index][slot] - (way == way(favoured[slot]) ? favour : 0);
    }

    /** Whether a task with this source, which is not {@link #KEEP}, can be done and lowers the slot's hazard. */
    public boolean gains(int slot, int source) {
        return job(slot, source) != Shop.IMPOSSIBLE && improves(slot, hazard(slot, source));
    }

    public boolean improves(int slot, double hazard) {
        return hazard < keptHazard[slot] * (1 - LEAST_RELATIVE_GAIN);
    }

    /** The innermost cover that the slot sits behind, or {@link Shop#NO_COVER}. */
    public int cover(int slot) {
        return coverOfType[fleet.typeOf[slot]];
    }

    /** All the covers that it sits behind. */
    public long covers(int slot) {
        return coversOfType[fleet.typeOf[slot]];
    }

    public boolean mayFly(int system) {
        return !down[system];
    }

    public boolean hasPriority(int system) {
        return first[system];
    }

    /** The inspections without which the system may not fly. */
    public long due(int system) {
        return due[system];
    }

    /** The sets of inspections of which a flying system gets one, the preferred first. At least one, perhaps empty. */
    public long[] inspections(int system) {
        return inspections[system];
    }

    /** Why the system may not fly whatever its parts, or null. */
    public @Nullable String hold(int system) {
        return hold[system];
    }

    private void readHazards(int t) {
        PartType type = fleet.types.get(t);
        double typeNewHazard = fleet.reliability.hazard(type, 0);
        for (int slot : fleet.slotsOfType[t]) {
            PartType spec = fleet.spec[slot];
            hasTypeLife[slot] = spec.life().shape() == type.life().shape()
                    && spec.life().scale() == type.life().scale();
            keptHazard[slot] = unfit[Way.KEEP.index][slot]
                    ? Reliability.UNFIT
                    : fleet.reliability.hazard(spec, fleet.component[slot].age());
            newHazard[slot] = unfit[Way.NEW.index][slot]
                    ? Reliability.UNFIT
                    : hasTypeLife[slot] ? typeNewHazard : fleet.reliability.hazard(spec, 0);
            if (donorAge != null) {
                donorHazard[slot] = fleet.reliability.hazard(spec, donorAge.applyAsDouble(slot));
            }
        }
    }

    /** Returns whether any slot of the type can get a part in this way. */
    private boolean readJobs(OptionDraft draft, int type, Way way) {
        int w = way.index;
        boolean possible = false;
        int last = -1;
        for (int slot : fleet.slotsOfType[type]) {
            Labour labour = draft.labour[w][slot];
            if (labour == null || draft.forbidden[w][slot]) {
                job[w][slot] = Shop.IMPOSSIBLE;
            } else if (last >= 0
                    && draft.minutes[w][last] == draft.minutes[w][slot]
                    && isSame(draft.labour[w][last], labour)) {
                job[w][slot] = job[w][last];
            } else {
                job[w][slot] = draft.shop.jobBehind(coverOfType[type], draft.minutes[w][slot], labour);
                last = slot;
            }
            possible |= job[w][slot] != Shop.IMPOSSIBLE;
        }
        return possible;
    }

    @SuppressWarnings("ReferenceEquality") // only a shortcut past a lookup
    private static boolean isSame(@Nullable Labour one, Labour other) {
        return one == other;
    }

    private int source(int slot, Way way, int part) {
        int used = way == Way.SHELF
                ? parts.onShelf(fleet.typeOf[slot], part)
                : way == Way.DONOR ? parts.inSlot[part] : Parts.NONE;
        return way == Way.NEW ? NEW : used == Parts.NONE ? KEEP : used;
    }
}
