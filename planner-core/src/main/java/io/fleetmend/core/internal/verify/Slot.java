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

    /** The slots that a task works on: none for a cover, two for a cannibalization. */
    static List<Slot> of(Task task) {
        return switch (task.kind()) {
            case OPEN, CLOSE -> List.of();
            case REPLACE -> List.of(receiving(task));
            case CANNIBALIZE -> List.of(receiving(task), giving(task));
        };
    }

    @Override
    public String toString() {
        return name + " of " + system;
    }
}
