package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The systems, slots and part types, numbered in order of id. A system's slots are consecutive. */
public final class Fleet {
    public final int systems;
    public final int slots;
    public final int typeCount;

    /** The slots of the largest system. */
    public final int mostSlots;

    public final List<PartType> types;
    public final FleetSystem[] system;
    public final String[] systemId;
    /** Has one entry more than there are systems. */
    public final int[] firstSlot;

    public final int[] systemOf;
    public final int[] typeOf;
    public final int[][] slotsOfType;
    public final Component[] component;
    /** The part type with the slot's own values. */
    public final PartType[] spec;

    public final Reliability reliability;

    public Fleet(Problem problem) {
        reliability = Reliability.of(problem);
        types = problem.partTypes().stream()
                .sorted(Comparator.comparing(PartType::id))
                .toList();
        typeCount = types.size();
        Map<String, Integer> typeIndex = new HashMap<>();
        types.forEach(type -> typeIndex.put(type.id(), typeIndex.size()));
        FleetSystem[] sorted = problem.systems().toArray(new FleetSystem[0]);
        Arrays.sort(sorted, Comparator.comparing(FleetSystem::id));
        this.system = sorted;
        systems = sorted.length;
        systemId = new String[systems];
        firstSlot = new int[systems + 1];
        int most = 0;
        for (int system = 0; system < systems; system++) {
            systemId[system] = sorted[system].id();
            most = Math.max(most, sorted[system].components().size());
            firstSlot[system + 1] =
                    firstSlot[system] + sorted[system].components().size();
        }
        mostSlots = most;
        slots = firstSlot[systems];
        systemOf = new int[slots];
        typeOf = new int[slots];
        component = new Component[slots];
        spec = new PartType[slots];

        int[] slotCounts = new int[types.size()];
        Comparator<Component> bySlot = Comparator.comparing(Component::slot);
        for (int system = 0, slot = 0; system < systems; system++) {
            Component[] components = sorted[system].components().toArray(new Component[0]);
            Arrays.sort(components, bySlot);
            for (Component part : components) {
                systemOf[slot] = system;
                component[slot] = part;
                typeOf[slot] = Objects.requireNonNull(typeIndex.get(part.type()));
                spec[slot] = part.overrides().applyTo(types.get(typeOf[slot]));

                slotCounts[typeOf[slot++]]++;
            }
        }
        slotsOfType = new int[types.size()][];
        Arrays.setAll(slotsOfType, type -> new int[slotCounts[type]]);
        for (int slot = slots - 1; slot >= 0; slot--) {
            slotsOfType[typeOf[slot]][--slotCounts[typeOf[slot]]] = slot;
        }
    }

    /** The system with this id, or a negative number. */
    public int system(String id) {
        return Arrays.binarySearch(systemId, id);
    }

    /** The slot with this name, or -1. */
    public int slot(@Nullable String system, @Nullable String name) {
        int index = system == null ? -1 : system(system);
        if (index >= 0) {
            for (int slot = firstSlot[index]; slot < firstSlot[index + 1]; slot++) {
                if (component[slot].slot().equals(name)) {
                    return slot;
                }
            }
        }
        return -1;
    }
}
