package io.fleetmend.core.internal.verify;

import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Objects;

/** A slot's place in the fleet. */
record Slot(String system, String name) {

    static Slot receiving(Task task) {
        return new Slot(task.system(), Objects.requireNonNull(task.slot()));
    }

    static Slot giving(Task task) {
        return new Slot(Objects.requireNonNull(task.donorSystem()), Objects.requireNonNull(task.donorSlot()));
    }

    /** The slots that a task works on: none for a cover or an inspection, two for a cannibalization. */
    static List<Slot> of(Task task) {
        return switch (task.kind()) {
            case OPEN, CLOSE, INSPECT -> List.of();
            case REPLACE -> List.of(receiving(task));
            case CANNIBALIZE -> List.of(receiving(task), giving(task));
        };
    }

    // Written out since a record's own are slow until they are compiled, and a large plan is verified once.
    @Override
    public boolean equals(Object other) {
        return other instanceof Slot slot && system.equals(slot.system) && name.equals(slot.name);
    }

    @Override
    public int hashCode() {
        return 8191 * system.hashCode() + name.hashCode();
    }

    @Override
    public String toString() {
        return name + " of " + system;
    }
}
