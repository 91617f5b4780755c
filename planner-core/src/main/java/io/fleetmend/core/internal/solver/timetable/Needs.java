package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.task.Task;
import java.util.Arrays;

/** Which tasks the systems need to fly. All the others can be left out together. */
public final class Needs {
    private Needs() {}

    /** By task. A cover's tasks are needed if any work behind it is, or if the cover was open already. */
    public static boolean[] of(Work work, Repair[] repairs, double cap) {
        Instance instance = work.instance;
        Repair[] lean = lean(instance, repairs, cap);
        boolean[] needed = new boolean[work.items.size()];
        for (int task = needed.length - 1; task >= 0; task--) {
            Work.Item item = work.items.get(task);
            Repair repair = lean[item.system];
            needed[task] |= switch (item.kind) {
                case REPLACE, CANNIBALIZE -> repair.source(item.place) != OptionTable.KEEP;
                case INSPECT -> (repair.inspections & 1L << item.place) != 0;
                case CLOSE -> (repair.covers & 1L << item.place) != 0;
                case OPEN -> false;
            };
            for (Work.Item earlier : item.before) {
                needed[earlier.index] |= needed[task] && earlier.kind == Task.Kind.OPEN;
            }
        }
        return needed;
    }

    /** The repairs without the tasks that no system needs. */
    public static Repair[] lean(Instance instance, Repair[] repairs, double cap) {
        Repair[] lean = new Repair[repairs.length];
        Arrays.setAll(lean, system -> repairs[system].flies ? lean(instance, repairs[system], cap) : repairs[system]);
        return lean;
    }

    /** Leaves out first what gains least for its minutes. */
    private static Repair lean(Instance instance, Repair repair, double cap) {
        OptionTable options = instance.options;
        double[] rate = new double[repair.slots.length];
        for (int i = 0; i < rate.length; i++) {
            int slot = repair.slots[i];
            rate[i] = (options.keptHazard[slot] - options.hazard(slot, repair.sources[i]))
                    / instance.shop.job(options.job(slot, repair.sources[i])).work();
        }
        Repair lean = repair;
        for (int i : Order.rising(rate)) {
            Repair without = lean.with(instance, repair.slots[i], OptionTable.KEEP);
            lean = without.meets(cap) ? without : lean;
        }
        for (long rest = repair.inspections; rest != 0; rest &= rest - 1) {
            long others = lean.inspections & ~Long.lowestOneBit(rest);
            lean = (options.due(repair.system) & ~instance.shop.amountTo(others)) == 0
                    ? lean.inspecting(instance, others)
                    : lean;
        }
        return lean;
    }
}
