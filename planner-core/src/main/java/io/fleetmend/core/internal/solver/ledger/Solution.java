package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.timetable.Timetable;

/** Repairs that meet a floor and the stock, with a complete timetable. Its arrays are not to be changed. */
public final class Solution {
    public final Repair[] repairs;
    public final Timetable timetable;
    public final int count;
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
        double sum = 0;
        double worst = 0;
        double total = ledger.value();
        for (int system = 0; system < repairs.length; system++) {
            Repair untouched = ledger.instance.untouched(system);
            if (!repairs[system].flies
                    && !ledger.isDonor(system)
                    && untouched.covers == 0
                    && untouched.meets(ledger.cap)) {
                repairs[system] = untouched;
                total += untouched.reliability - untouched.cost;
            }
            ready += repairs[system].flies ? 1 : 0;
            sum += repairs[system].reliability;
            worst = Math.max(worst, repairs[system].hazard);
        }
        count = ready;
        survivors = sum;
        value = total;
        worstHazard = worst;
    }

    /** By ready count, then by value. */
    public boolean isBetterThan(Solution other) {
        return count > other.count || (count == other.count && value > other.value);
    }

    public double lowestReliability() {
        return count == 0 ? 0 : StrictMath.exp(-worstHazard);
    }
}
