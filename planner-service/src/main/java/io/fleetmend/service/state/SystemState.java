package io.fleetmend.service.state;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Both entries of one system. */
public record SystemState(Layout layout, Condition condition) {
    public String id() {
        return layout.system();
    }

    public FleetSystem toSystem() {
        List<Component> components = new ArrayList<>(layout.slots().size());
        for (Layout.Slot slot : layout.slots()) {
            int index = components.size();
            Layout.Part part = slot.part();
            components.add(new Component(
                    slot.name(),
                    slot.type(),
                    condition.age(index),
                    condition.working(index),
                    part == null ? null : part.serial(),
                    slot.overrides()));
        }
        return new FleetSystem(id(), components);
    }

    /** The life so far of the part in a slot; null for an empty one. */
    public @Nullable LifeRecord life(int index) {
        Layout.Part part = layout.slots().get(index).part();
        return part == null
                ? null
                : new LifeRecord(part.serial(), part.entryAge(), condition.age(index), !condition.working(index));
    }
}
