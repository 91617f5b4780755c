package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.plan.Cost;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.task.Task;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** A plan in money. */
final class Costing {
    private Costing() {}

    /** @param tasks with those that a replan keeps, whose parts and minutes are this break's too */
    static Cost of(Ledger ledger, Costs costs, List<Task> tasks) {
        Instance instance = ledger.instance;
        Fleet fleet = instance.fleet;
        double parts = 0;
        long minutes = 0;
        BitSet optional = new BitSet();
        for (Task task : tasks) {
            minutes += (long) task.minutes() * task.technicians().size();
            int slot = task.slot() == null ? -1 : fleet.slot(task.system(), task.slot());
            if (slot >= 0 && task.kind() == Task.Kind.REPLACE && task.usedSpare() == null) {
                parts += Objects.requireNonNullElse(fleet.spec[slot].price(), 0.0);
            }
            if (slot >= 0) {
                optional.set(slot, task.purpose() != null && !task.purpose().needed());
            }
        }
        double lost = 0;
        double saved = 0;
        double prevented = 0;
        for (int system = 0; system < fleet.systems; system++) {
            Repair repair = ledger.repairs[system];
            Repair needed = repair;
            for (int slot : repair.slots) {
                needed = optional.get(slot) ? needed.with(instance, slot, OptionTable.KEEP) : needed;
            }
            lost += 1 - repair.reliability;
            saved += value(repair) - (instance.fliesAsItIs(system, ledger.cap) ? value(instance.bare(system)) : 0);
            prevented += value(repair) - value(needed);
        }
        // The table of options does not charge for inspections.
        double inspecting = tasks.stream()
                .filter(task -> task.inspection() != null)
                .mapToDouble(
                        task -> task.minutes() * (double) task.technicians().size())
                .sum();
        double sortie = costs.lostSortie();
        return new Cost(
                parts,
                costs.labourPerHour() * minutes / 60,
                sortie * lost,
                sortie * saved - costs.labourPerHour() * inspecting / 60,
                sortie * prevented);
    }

    private static double value(Repair repair) {
        return repair.reliability - repair.cost;
    }
}
