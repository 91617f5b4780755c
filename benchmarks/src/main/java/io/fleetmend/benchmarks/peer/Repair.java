package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.task.Task;

/**
 * One part fitted to one slot.
 *
 * @param hazard of the slot afterwards
 */
record Repair(Slot slot, Part part, int minutes, double hazard) {

    /** Infinite when the slot could not fly before. */
    double gainPerMinute() {
        return (slot.hazardNow() - hazard) / minutes;
    }

    Task task() {
        Slot donor = part.donor();
        String name = slot.component().slot();
        return donor == null
                ? Task.replace(slot.systemId(), name, part.serial())
                : Task.cannibalize(
                        slot.systemId(),
                        name,
                        donor.systemId(),
                        donor.component().slot());
    }
}
