package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The table of options while the rules edit it. Before the first rule every part may fly and be given, nothing costs
 * anything, and no task is known. A used spare is named by its type and its place in that type's list.
 */
public final class OptionDraft {
    static final int WAYS = Way.values().length;

    public final Problem problem;
    public final Fleet fleet;
    public final Shop shop;
    public final Progress progress;

    /** What parts are worth to later missions; null without an outlook. */
    public final @Nullable PartWorth worth;

    /** By way, then slot. */
    final boolean[][] unfit;

    final boolean[][] forbidden;
    final int[][] minutes;
    final @Nullable Labour[][] labour;
    final double[][] cost;

    /** By slot. */
    final boolean[] withheld;

    final double[] donorPartCost;
    final @Nullable Way[] favouredWay;
    final int[] favouredPart;

    /** By type, and then by used spare. */
    final int[] coverOfType;

    final BitSet[] discarded;
    final double[][] spareCost;

    /** By system. */
    final boolean[] down;

    final @Nullable String[] hold;
    final double[] flyingCost;
    final boolean[] first;
    final long[] due;
    final long[][] inspections;

    boolean complete = true;

    @Nullable
    IntToDoubleFunction donorAge;

    double favour;
    boolean charged;

    OptionDraft(Problem problem, Fleet fleet, Shop shop, Progress progress, @Nullable PartWorth worth) {
        this.problem = problem;
        this.fleet = fleet;
        this.shop = shop;
        this.progress = progress;
        this.worth = worth;
        unfit = new boolean[WAYS][fleet.slots];
        forbidden = new boolean[WAYS][fleet.slots];
        minutes = new int[WAYS][fleet.slots];
        labour = new Labour[WAYS][fleet.slots];
        cost = new double[WAYS][fleet.slots];
        withheld = new boolean[fleet.slots];
        donorPartCost = new double[fleet.slots];
        favouredWay = new Way[fleet.slots];
        favouredPart = new int[fleet.slots];
        coverOfType = new int[fleet.typeCount];
        Arrays.fill(coverOfType, Shop.NO_COVER);
        discarded = new BitSet[fleet.typeCount];
        spareCost = new double[fleet.typeCount][];
        for (int type = 0; type < fleet.typeCount; type++) {
            discarded[type] = new BitSet();
            spareCost[type] = new double[fleet.types.get(type).usedSpares().size()];
        }
        down = new boolean[fleet.systems];
        hold = new String[fleet.systems];
        flyingCost = new double[fleet.systems];
        first = new boolean[fleet.systems];
        due = new long[fleet.systems];
        inspections = new long[fleet.systems][];
        Arrays.fill(inspections, new long[] {0});
    }

    /** The task that gives the slot a part in this way. */
    public void setTask(int slot, Way way, int taskMinutes, Labour taskLabour) {
        minutes[way.index][slot] = taskMinutes;
        labour[way.index][slot] = taskLabour;
    }

    /** No task may give the slot a part in this way. */
    public void forbid(int slot, Way way) {
        forbidden[way.index][slot] = true;
    }

    /** The slot gets no part and gives none. */
    public void leaveAlone(int slot) {
        forbid(slot, Way.NEW);
        forbid(slot, Way.SHELF);
        forbid(slot, Way.DONOR);
        withhold(slot);
    }

    /** The part that the slot would have in this way may not fly. */
    public void declareUnfit(int slot, Way way) {
        unfit[way.index][slot] = true;
    }

    /** The slot's part goes to no other system. */
    public void withhold(int slot) {
        withheld[slot] = true;
    }

    /** The used spare goes to no slot. */
    public void discard(int type, int spare) {
        discarded[type].set(spare);
    }

    /** Tasks on this type need the cover, and those that it sits behind, open on the receiver and on the donor. */
    public void putBehind(int type, int cover) {
        coverOfType[type] = cover;
    }

    /** The covers that a task on this slot needs. */
    public long covers(int slot) {
        return shop.chain(coverOfType[fleet.typeOf[slot]]);
    }

    /** Any donor's part counts at the age that this gives for the receiving slot, and not at its own. */
    public void countDonorPartsAt(IntToDoubleFunction ageOfSlot) {
        donorAge = ageOfSlot;
    }

    /** What {@link #countDonorPartsAt} has set, if anything. */
    public @Nullable IntToDoubleFunction donorAge() {
        return donorAge;
    }

    public boolean isUnfit(int slot, Way way) {
        return unfit[way.index][slot];
    }

    /** Whether the slot's part is unfit, or has no chance in the mission. */
    public boolean mustChange(int slot) {
        return isUnfit(slot, Way.KEEP)
                || fleet.reliability.hazard(fleet.spec[slot], fleet.component[slot].age()) == Reliability.UNFIT;
    }

    /** No plan readies the system. It keeps its reliability and may give parts. */
    public void keepDown(int system) {
        down[system] = true;
    }

    /** The system may not fly, for this reason, so its reliability is 0. It may give parts. */
    public void hold(int system, String reason) {
        keepDown(system);
        hold[system] = reason;
    }

    /** The most systems of this kind are readied before any goal counts. */
    public void putFirst(int system) {
        first[system] = true;
    }

    /**
     * The system's reliability is 0 until these inspections are done. With no way to do them it stays down.
     *
     * @param ways sets of inspections that each amount to the due ones, the preferred one first
     */
    public void requireInspections(int system, long dueNow, long[] ways) {
        due[system] = dueNow;
        if (ways.length == 0) {
            keepDown(system);
        } else {
            inspections[system] = ways;
        }
    }

    /** Some option that a plan might gain from is not listed, so nothing can be proven from the table. */
    public void declareIncomplete() {
        complete = false;
    }

    /** Adds to the cost of a task. Costs are in expected survivors, and never lower the ready count. */
    public void charge(int slot, Way way, double amount) {
        cost[way.index][slot] += amount;
        charged = true;
    }

    public void chargeFlying(int system, double amount) {
        flyingCost[system] += amount;
        charged = true;
    }

    /** Adds to the cost of fitting this slot's part elsewhere. */
    public void chargeDonorPart(int slot, double amount) {
        donorPartCost[slot] += amount;
        charged = true;
    }

    public void chargeSpare(int type, int spare, double amount) {
        spareCost[type][spare] += amount;
        charged = true;
    }

    /**
     * Makes one source the slot's first choice. The search starts from it, and it costs this much less.
     *
     * @param part the used spare or the donor's slot; unused for a new part
     */
    public void favour(int slot, Way way, int part, double discount) {
        favouredWay[slot] = way;
        favouredPart[slot] = part;
        favour = discount;
        charged = true;
    }
}
