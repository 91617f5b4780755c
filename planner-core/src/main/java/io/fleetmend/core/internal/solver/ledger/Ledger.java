package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A repair for each system and the totals that follow, kept up to date as repairs are exchanged. A used part is in at
 * most one repair, and never taken from a system that flies; callers see to that. Rows may be overdrawn and floors
 * missed.
 */
public final class Ledger {
    public static final int NOBODY = -1;

    /** Sums are kept as whole numbers, so that they do not depend on the order of the changes. */
    private static final double FIXED_POINT = 1e12;

    public final Instance instance;
    /** The most hazard that a ready system may have. */
    public final double cap;
    /** By row. It may be less than the instance's, where the timetable has shown that less fits. */
    public final long[] capacity;

    public final long[] use;
    /** By job. */
    public final int[] tasks;

    public final Repair[] repairs;
    /** By part: the slot that gets it, or {@link #NOBODY}. */
    public final int[] taker;
    /** The parts on shelves and in systems that stay down; those of them not taken; those behind open covers too. */
    public final BitSet offered = new BitSet();

    public final BitSet free = new BitSet();
    public final BitSet exposed = new BitSet();

    private final Resources resources;
    private final boolean[] gives;
    private final int[] given;
    private final int[] givenBehind;
    private final long[] donorCovers;
    private final int[] violators;
    private final int[] violatorPlace;
    private final List<Repair> journal = new ArrayList<>();
    private boolean drafting;
    private int violatorCount;
    private int count;
    private int priority;
    private long value;

    public Ledger(Instance instance, double cap, long[] capacity, Repair[] start) {
        this.instance = instance;
        this.cap = cap;
        this.capacity = capacity.clone();
        resources = instance.resources;
        use = new long[resources.rows];
        tasks = new int[instance.shop.jobCount()];
        repairs = new Repair[start.length];
        taker = new int[instance.parts.count];
        gives = new boolean[start.length];
        given = new int[start.length];
        givenBehind = new int[start.length * instance.shop.covers.size()];
        donorCovers = instance.progress.openCovers.clone();
        violators = new int[start.length];
        violatorPlace = new int[start.length];
        Arrays.fill(taker, NOBODY);
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            offered.set(
                    instance.parts.firstOfPool[Parts.shelfPool(type)],
                    instance.parts.firstOfPool[Parts.donorPool(type)]);
        }
        free.or(offered);
        for (Repair repair : start) {
            insert(repair);
        }
    }

    /** A ledger in which every system stays down. */
    public static Ledger grounded(Instance instance, double cap, long[] capacity) {
        Repair[] start = new Repair[instance.fleet.systems];
        Arrays.setAll(start, instance::grounded);
        return new Ledger(instance, cap, capacity, start);
    }

    public int count() {
        return count;
    }

    /** How many priority systems are lacking for the instance's quota. */
    public int owed() {
        return Math.max(0, instance.quota - priority);
    }

    /** Expected survivors, less the costs, less a trifle for the work. */
    public double value() {
        return value / FIXED_POINT - instance.workCost * use[Resources.WORK];
    }

    /** The highest hazard of a flying system. */
    public double worstHazard() {
        return Arrays.stream(repairs).mapToDouble(repair -> repair.hazard).max().orElse(0);
    }

    /** How many flying systems lack a part or miss the floor. */
    public int violatorCount() {
        return violatorCount;
    }

    public int violator(int place) {
        return violators[place];
    }

    public boolean isOverdrawn() {
        for (int row = 0; row < use.length; row++) {
            if (use[row] > capacity[row]) {
                return true;
            }
        }
        return false;
    }

    public boolean isFeasible() {
        return violatorCount == 0 && !isOverdrawn();
    }

    public boolean isDonor(int system) {
        return given[system] > 0;
    }

    /** The covers of a grounded system that are open. */
    public long donorCovers(int system) {
        return donorCovers[system];
    }

    /** How many parts a grounded system gives from behind this cover. */
    public int givenBehind(int system, int cover) {
        return givenBehind[system * instance.shop.covers.size() + cover];
    }

    public int source(int slot) {
        return repairs[instance.fleet.systemOf[slot]].source(slot);
    }

    /** The first part at or after this one that is in the set and in the pool, or {@link Parts#NONE}. */
    public int next(BitSet set, int pool, int from) {
        int part = set.nextSetBit(from);
        return part >= 0 && part < instance.parts.firstOfPool[pool + 1] ? part : Parts.NONE;
    }

    /** The worst part of the pool that is in the set and has at most this hazard in the slot, or {@link Parts#NONE}. */
    public int justEnough(BitSet set, int pool, int slot, double hazard) {
        int first = instance.parts.firstOfPool[pool];
        int low = first;
        for (int high = instance.parts.firstOfPool[pool + 1]; low < high; ) {
            int middle = (low + high) >>> 1;
            if (instance.options.hazard(slot, middle) <= hazard) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int part = low == first ? Parts.NONE : set.previousSetBit(low - 1);
        return part < first ? Parts.NONE : part;
    }

    public void set(Repair repair) {
        if (drafting) {
            journal.add(repairs[repair.system]);
        }
        retract(repair.system);
        insert(repair);
    }

    public void assign(int slot, int source) {
        set(repairs[instance.fleet.systemOf[slot]].with(instance, slot, source));
    }

    /** Starts changes that can be undone. */
    public void beginDraft() {
        drafting = true;
    }

    public void keepDraft() {
        drafting = false;
        journal.clear();
    }

    public void undoDraft() {
        drafting = false;
        for (int i = journal.size() - 1; i >= 0; i--) {
            set(journal.get(i));
        }
        journal.clear();
    }

    /** Takes a system's repair out of the totals. {@link #insert} must follow for it. */
    public void retract(int system) {
        Repair repair = repairs[system];
        book(repair, -1);
        if (repair.flies && !repair.meets(cap)) {
            int last = violators[--violatorCount];
            violators[violatorPlace[system]] = last;
            violatorPlace[last] = violatorPlace[system];
        }
    }

    public void insert(Repair repair) {
        repairs[repair.system] = repair;
        offerParts(repair.system, !repair.flies);
        book(repair, 1);
        if (repair.flies && !repair.meets(cap)) {
            violatorPlace[repair.system] = violatorCount;
            violators[violatorCount++] = repair.system;
        }
    }

    /** Shows or hides the parts of a system that stays down. */
    void offerParts(int system, boolean offer) {
        if (gives[system] != offer) {
            gives[system] = offer;
            refreshParts(system);
        }
    }

    private void refreshParts(int system) {
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE) {
                offered.set(part, gives[system]);
                refresh(part);
            }
        }
    }

    private void refresh(int part) {
        boolean isFree = taker[part] == NOBODY && offered.get(part);
        int home = instance.parts.home[part];
        free.set(part, isFree);
        if (home != Parts.NONE && instance.options.covers(home) != 0) {
            exposed.set(
                    part, isFree && (instance.options.covers(home) & ~donorCovers[instance.fleet.systemOf[home]]) == 0);
        }
    }

    private void book(Repair repair, int sign) {
        if (!repair.flies) {
            return;
        }
        count += sign;
        priority += instance.options.hasPriority(repair.system) ? sign : 0;
        for (long rest = repair.inspections; rest != 0; rest &= rest - 1) {
            bookJob(instance.shop.inspectionJob[Long.numberOfTrailingZeros(rest)], sign);
        }
        value += sign * Math.round((repair.reliability - repair.cost) * FIXED_POINT);
        for (long rest = repair.covers; rest != 0; rest &= rest - 1) {
            int cover = Long.numberOfTrailingZeros(rest);
            bookJob(instance.shop.closeJob[cover], sign);
            if ((instance.progress.openCovers[repair.system] & 1L << cover) == 0) {
                bookJob(instance.shop.openJob[cover], sign);
            }
        }
        for (int i = 0; i < repair.slots.length; i++) {
            int slot = repair.slots[i];
            int source = repair.sources[i];
            bookJob(instance.options.job(slot, source), sign);
            if (source == OptionTable.NEW) {
                use[resources.stockRow(instance.fleet.typeOf[slot])] += sign;
            } else {
                taker[source] = sign > 0 ? slot : NOBODY;
                bookDonor(instance.parts.home[source], sign);
                refresh(source);
            }
        }
    }

    private void bookDonor(int home, int sign) {
        if (home == Parts.NONE) {
            return;
        }
        int donor = instance.fleet.systemOf[home];
        given[donor] += sign;
        long before = donorCovers[donor];
        for (long rest = instance.options.covers(home) & ~instance.progress.openCovers[donor];
                rest != 0;
                rest &= rest - 1) {
            int cover = Long.numberOfTrailingZeros(rest);
            int place = donor * instance.shop.covers.size() + cover;
            givenBehind[place] += sign;
            if (givenBehind[place] == (sign > 0 ? 1 : 0)) {
                donorCovers[donor] ^= 1L << cover;
                bookJob(instance.shop.openJob[cover], sign);
            }
        }
        if (donorCovers[donor] != before) {
            refreshParts(donor);
        }
    }

    private void bookJob(int job, int sign) {
        tasks[job] += sign;
        int[] load = resources.load[job];
        for (int row = 0; row < load.length; row++) {
            use[row] += (long) sign * load[row];
        }
    }
}
