package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.outlook.OutlookPrices;
import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a task costs beyond today's mission, in expected survivors: parts that later missions need, and changes. */
public final class Costs {
    /** What a replan must gain for each task that it adds, drops or gives another part. */
    private static final double CHANGE = 0.02;

    public final @Nullable PartWorth worth;
    /** Whether every cost is 0, so that the best plan is the one with the most expected survivors. */
    public final boolean free;

    /** By system: of flying it at all. */
    public final double[] ofFlying;

    public final double[] ofNew;
    public final double[] ofPart;
    /** The source that the last revision gave each slot, or {@link Instance#KEEP}. */
    public final int[] pending;

    private final double[] ofRemoval;
    private final double change;
    private final int[] typeOf;

    Costs(Problem problem, Fleet fleet, Parts parts) {
        Underway underway = problem.underway();
        typeOf = fleet.typeOf;
        worth = problem.outlook() == null ? null : OutlookPrices.of(problem);
        change = underway == null ? 0 : CHANGE;
        free = worth == null && underway == null;
        ofFlying = new double[fleet.systems];
        ofNew = new double[fleet.types.size()];
        ofPart = new double[parts.count];
        ofRemoval = new double[fleet.slots];
        pending = new int[fleet.slots];
        Arrays.fill(pending, Instance.KEEP);
        if (worth != null) {
            readWorth(worth, fleet, parts);
        }
        if (underway != null) {
            underway.pending().forEach(task -> readPending(task, fleet, parts));
        }
    }

    public double of(int slot, int source) {
        if (free || source == Instance.KEEP) {
            return 0;
        }
        return ofWork(slot, source == pending[slot]) + (source == Instance.NEW ? ofNew[typeOf[slot]] : ofPart[source]);
    }

    /** The share of a task's cost that does not depend on the part fitted. */
    public double ofWork(int slot, boolean asPending) {
        return ofRemoval[slot] + (asPending ? -change : pending[slot] == Instance.KEEP ? change : 0);
    }

    private void readWorth(PartWorth prices, Fleet fleet, Parts parts) {
        for (int type = 0; type < ofNew.length; type++) {
            String id = fleet.types.get(type).id();
            ofNew[type] = prices.takeNew(id);
            for (int part = parts.firstOfPool[Parts.shelfPool(type)];
                    part < parts.firstOfPool[Parts.donorPool(type) + 1];
                    part++) {
                ofPart[part] = parts.home[part] == Parts.NONE
                        ? prices.takeUsed(id, parts.age[part])
                        : prices.takeDonor(id, parts.age[part]);
            }
            for (int slot : fleet.slotsOfType[type]) {
                if (fleet.keptHazard[slot] != Fleet.MISSING) {
                    ofRemoval[slot] = prices.remove(id, fleet.component[slot].age());
                    ofFlying[fleet.systemOf[slot]] += prices.fly(id, fleet.component[slot].age());
                }
            }
        }
    }

    private void readPending(Task task, Fleet fleet, Parts parts) {
        int slot = fleet.slot(task.system(), task.slot());
        if (slot < 0) {
            return;
        }
        String usedSpare = task.usedSpare();
        int donor = fleet.slot(task.donorSystem(), task.donorSlot());
        int part = Parts.NONE;
        if (usedSpare != null) {
            part = parts.onShelf(typeOf[slot], usedSpare);
        } else if (task.kind() == Task.Kind.REPLACE) {
            pending[slot] = Instance.NEW;
        } else if (donor >= 0 && typeOf[donor] == typeOf[slot]) {
            part = parts.inSlot[donor];
        }
        if (part != Parts.NONE) {
            pending[slot] = part;
        }
    }
}
