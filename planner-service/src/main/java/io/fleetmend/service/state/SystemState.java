package io.fleetmend.service.state;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Both entries of one system. */
public record SystemState(Layout layout, Condition condition) {
    public String id() {
        return layout.system();
    }

    /** The problem with these systems in it. */
    public static Problem fill(Problem problem, List<SystemState> systems) {
        Map<String, Double> minHealth = new HashMap<>();
        for (PartType type : problem.partTypes()) {
            if (type.minHealth() != null) {
                minHealth.put(type.id(), type.minHealth());
            }
        }
        return problem.withSystems(systems.stream()
                .map(system -> system.toSystem(minHealth, problem.holdOnFinding()))
                .toList());
    }

    /** As a registration would state it: a finding is no hold, and a part of poor health still works. */
    public FleetSystem asStated() {
        return toSystem(Map.of(), false);
    }

    private FleetSystem toSystem(Map<String, Double> minHealth, boolean holdOnFinding) {
        List<Component> components = new ArrayList<>(layout.slots().size());
        for (Layout.Slot slot : layout.slots()) {
            Part part = slot.part();
            Component component = new Component(
                    slot.name(),
                    slot.type(),
                    part == null ? slot.lastAge() : condition.age(components.size()),
                    part != null && part.isFit(minHealth.get(slot.type())),
                    part == null ? null : part.serial(),
                    slot.overrides());
            components.add(part == null ? component.toBuilder().empty(true).build() : component);
        }
        return new FleetSystem(id(), components)
                .toBuilder().hold(layout.papers().hold(holdOnFinding)).build();
    }

    /** When anything was last learnt of the slot by looking at it, or 0. */
    public long readAt(int index) {
        Part part = layout.slots().get(index).part();
        return Math.max(
                Math.max(
                        layout.papers().listed().time(),
                        part == null ? 0 : part.stay().since().time()),
                Math.max(condition.shield(index).time(), condition.seen(index).time()));
    }

    /** The life so far of the part in a slot; null for an empty one. */
    public @Nullable LifeRecord life(int index) {
        Part part = layout.slots().get(index).part();
        return part == null ? null : part.life(condition.age(index));
    }
}
