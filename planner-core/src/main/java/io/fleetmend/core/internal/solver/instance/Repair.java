package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.reliability.Reliability;
import java.util.Arrays;

/**
 * All that a plan decides for one system: that it stays down, or that it flies with these slots changed and these inspections. Immutable. A
 * flying repair may still lack parts or miss the floor; the search passes through such states.
 */
public final class Repair {
    private static final int[] NO_TASKS = {};

    public final int system;
    public final boolean flies;
    /** The slots that have a task, in rising order, and the source of each. */
    public final int[] slots;

    public final int[] sources;
    /** The sum over the slots that can fly. */
    public final double hazard;
    /** How many slots cannot fly. A hold counts as one that nothing mends. */
    public final int missing;
    /** The covers that must be closed before it flies, those in front of missing parts included. */
    public final long covers;

    /** The inspections that are done. */
    public final long inspections;

    public final double reliability;
    public final double cost;

    private Repair(
            int system,
            boolean flies,
            int[] slots,
            int[] sources,
            double hazard,
            int missing,
            long covers,
            long inspections,
            double cost) {
        this.inspections = inspections;
        this.system = system;
        this.flies = flies;
        this.slots = slots;
        this.sources = sources;
        this.hazard = hazard;
        this.missing = missing;
        this.covers = covers;
        this.reliability = flies ? StrictMath.exp(-hazard) : 0;
        this.cost = cost;
    }

    static Repair grounded(int system) {
        return new Repair(system, false, NO_TASKS, NO_TASKS, 0, 0, 0, 0, 0);
    }

    static Repair bare(Instance instance, int system) {
        double hazard = 0;
        int missing = instance.options.hold(system) == null ? 0 : 1;
        long covers = instance.progress.openCovers[system];
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            if (instance.options.keptHazard[slot] == Reliability.UNFIT) {
                missing++;
                covers |= instance.options.covers(slot);
            } else {
                hazard += instance.options.keptHazard[slot];
            }
        }
        return new Repair(
                system, true, NO_TASKS, NO_TASKS, hazard, missing, covers, 0, instance.options.flyingCost[system]);
    }

    public int source(int slot) {
        int at = Arrays.binarySearch(slots, slot);
        return at < 0 ? OptionTable.KEEP : sources[at];
    }

    public boolean meets(double cap) {
        return missing == 0 && hazard <= cap;
    }

    /** This repair with another source in one slot. Its figures do not depend on the order of such changes. */
    public Repair with(Instance instance, int slot, int source) {
        int at = 0;
        while (at < slots.length && slots[at] < slot) {
            at++;
        }
        int rest = at < slots.length && slots[at] == slot ? at + 1 : at;
        int next = source == OptionTable.KEEP ? at : at + 1;
        int[] newSlots = Arrays.copyOf(slots, next + slots.length - rest);
        int[] newSources = Arrays.copyOf(sources, newSlots.length);
        System.arraycopy(slots, rest, newSlots, next, slots.length - rest);
        System.arraycopy(sources, rest, newSources, next, slots.length - rest);
        if (source != OptionTable.KEEP) {
            newSlots[at] = slot;
            newSources[at] = source;
        }
        return instance.bare(system).withTasks(instance, inspections, newSlots, newSources);
    }

    /** This repair with these inspections in place of its own. */
    public Repair inspecting(Instance instance, long these) {
        return these == inspections ? this : instance.bare(system).withTasks(instance, these, slots, sources);
    }

    /** The same tasks in an instance that has the same slots and at least the same options. */
    public Repair carried(Instance own, Instance other) {
        int[] same = sources.clone();
        for (int i = 0; i < same.length; i++) {
            int type = own.fleet.typeOf[slots[i]];
            if (own.options.isDonated(same[i])) {
                same[i] = other.parts.inSlot[own.parts.home[same[i]]];
            } else if (same[i] >= 0) {
                same[i] +=
                        other.parts.firstOfPool[Parts.shelfPool(type)] - own.parts.firstOfPool[Parts.shelfPool(type)];
            }
        }
        return flies ? other.bare(system).withTasks(other, inspections, slots, same) : this;
    }

    private Repair withTasks(Instance instance, long inspected, int[] taskSlots, int[] taskSources) {
        double sum = hazard;
        int stillMissing = missing;
        long needed = covers | instance.shop.coversFor(inspected);
        double taskCosts = cost;
        for (int i = 0; i < taskSlots.length; i++) {
            int slot = taskSlots[i];
            double kept = instance.options.keptHazard[slot];
            stillMissing -= kept == Reliability.UNFIT ? 1 : 0;
            sum += instance.options.hazard(slot, taskSources[i]) - (kept == Reliability.UNFIT ? 0 : kept);
            needed |= instance.options.covers(slot);
            taskCosts += instance.options.cost(slot, taskSources[i]);
        }
        return new Repair(system, true, taskSlots, taskSources, sum, stillMissing, needed, inspected, taskCosts);
    }
}
