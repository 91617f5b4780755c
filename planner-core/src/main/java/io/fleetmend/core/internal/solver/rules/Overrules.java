package io.fleetmend.core.internal.solver.rules;

import io.fleetmend.core.internal.solver.instance.OptionDraft;

/** The rules by which the chief overrules the planner. */
final class Overrules {
    private Overrules() {}

    static void heldSystemStaysDown(OptionDraft table) {
        for (int system = 0; system < table.fleet.systems; system++) {
            String reason = table.fleet.system[system].hold();
            if (reason != null) {
                table.hold(system, reason);
            }
        }
    }

    static void sparedSystemGivesNothing(OptionDraft table) {
        for (int slot = 0; slot < table.fleet.slots; slot++) {
            if (!table.fleet.system[table.fleet.systemOf[slot]].donor()) {
                table.withhold(slot);
            }
        }
    }

    static void lockedSlotIsLeftAlone(OptionDraft table) {
        for (int slot = 0; slot < table.fleet.slots; slot++) {
            if (table.fleet.component[slot].locked()) {
                table.leaveAlone(slot);
                if (table.mustChange(slot)) {
                    table.keepDown(table.fleet.systemOf[slot]);
                }
            }
        }
    }

    static void prioritySystemsFlyFirst(OptionDraft table) {
        for (int system = 0; system < table.fleet.systems; system++) {
            if (table.fleet.system[system].priority()) {
                table.putFirst(system);
            }
        }
    }
}
