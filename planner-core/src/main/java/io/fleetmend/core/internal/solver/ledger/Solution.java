package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.timetable.Timetable;

/** Repairs that meet a floor and the stock, with a complete timetable. Its arrays are not to be changed. */
public final class Solution {
    public final Repair[] repairs;
    public final Timetable timetable;
    public final int count;
    /** The ready priority systems, and how many more the instance's quota asks for. */
    public final int priority;

    public final int owed;
    public final double survivors;
    /** The survivors less the costs and a trifle for the work. */
    public final double value;
    /** The highest hazard of a ready system; 0 when there is none. */
    public final double worstHazard;

    /** Systems that can fly as they are, and give nothing, fly. */
    public Solution(Ledger ledger, Timetable timetable) {
        this.timetable = timetable;
        repairs = ledger.repairs.clone();
        int ready = 0;
        int first = 0;
        double sum = 0;
        double worst = 0;
        double total = ledger.value();
        for (int system = 0; system < repairs.length; system++) {
            Repair untouched = ledger.instance.untouched(system);
            if (!repairs[system].flies && !ledger.isDonor(system) && ledger.instance.fliesAsItIs(system, ledger.cap)) {
                repairs[system] = untouched;
                total += untouched.reliability - untouched.cost;
            }
            ready += repairs[system].flies ? 1 : 0;
            first += repairs[system].flies && ledger.instance.options.hasPriority(system) ? 1 : 0;
            sum += repairs[system].reliability;
            worst = Math.max(worst, repairs[system].hazard);
        }
        count = ready;
        priority = first;
        owed = Math.max(0, ledger.instance.quota - first);
        survivors = sum;
        value = total;
        worstHazard = worst;
    }

    private Solution(Solution other, Timetable timetable) {
        this.timetable = timetable;
        repairs = other.repairs;
        count = other.count;
        priority = other.priority;
        owed = other.owed;
        survivors = other.survivors;
        value = other.value;
        worstHazard = other.worstHazard;
    }

    /** The same work under another timetable. */
    public Solution with(Timetable other) {
        return new Solution(this, other);
    }

    /** By the quota of priority systems, then by ready count, then by value. */
    public boolean isBetterThan(Solution other) {
        return owed != other.owed
                ? owed < other.owed
                : count > other.count || (count == other.count && value > other.value);
    }

    /** The same plan in another instance with the same table of options. */
    public Solution in(Instance other, double cap) {
        return new Solution(new Ledger(other, cap, other.resources.capacity, repairs), timetable);
    }

    public double lowestReliability() {
        return count == 0 ? 0 : StrictMath.exp(-worstHazard);
    }
}
