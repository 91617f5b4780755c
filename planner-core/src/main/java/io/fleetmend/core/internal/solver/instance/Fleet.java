package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Mission;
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
    /** The hazard of a slot that cannot fly. */
    public static final double MISSING = Double.POSITIVE_INFINITY;

    /** The most hazard that a ready system may have under any floor: beyond it, a reliability rounds to 0. */
    public static final double MAX_HAZARD = 700;

    private static final double LIMIT_TOLERANCE = 1e-9;

    public final int systems;
    public final int slots;
    public final List<PartType> types;
    public final String[] systemId;
    /** Has one entry more than there are systems. */
    public final int[] firstSlot;

    public final int[] systemOf;
    public final int[] typeOf;
    public final int[][] slotsOfType;
    public final Component[] component;
    /** The part type with the slot's own values. */
    public final PartType[] spec;
    /** Each slot's hazard if it is left alone. */
    public final double[] keptHazard;

    private final Mission mission;

    public Fleet(Problem problem) {
        mission = problem.mission();
        types = problem.partTypes().stream()
                .sorted(Comparator.comparing(PartType::id))
                .toList();
        Map<String, Integer> typeIndex = new HashMap<>();
        types.forEach(type -> typeIndex.put(type.id(), typeIndex.size()));
        FleetSystem[] sorted = problem.systems().toArray(new FleetSystem[0]);
        Arrays.sort(sorted, Comparator.comparing(FleetSystem::id));
        systems = sorted.length;
        systemId = new String[systems];
        firstSlot = new int[systems + 1];
        for (int system = 0; system < systems; system++) {
            systemId[system] = sorted[system].id();
            firstSlot[system + 1] =
                    firstSlot[system] + sorted[system].components().size();
        }
        slots = firstSlot[systems];
        systemOf = new int[slots];
        typeOf = new int[slots];
        component = new Component[slots];
        spec = new PartType[slots];
        keptHazard = new double[slots];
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
                keptHazard[slot] = part.working() ? hazard(spec[slot], part.age()) : MISSING;
                slotCounts[typeOf[slot++]]++;
            }
        }
        slotsOfType = new int[types.size()][];
        Arrays.setAll(slotsOfType, type -> new int[slotCounts[type]]);
        for (int slot = slots - 1; slot >= 0; slot--) {
            slotsOfType[typeOf[slot]][--slotCounts[typeOf[slot]]] = slot;
        }
    }

    /** The most hazard that a system may have at this floor, with room for rounding in the sum. */
    public static double capAt(double floor) {
        return Math.min(MAX_HAZARD, -StrictMath.log(floor) + 1e-12);
    }

    /** The hazard of a working part of this age in the next mission, or {@link #MISSING} if it may not fly. */
    public double hazard(PartType type, double age) {
        if (missionsLeft(type, age) < 1) {
            return MISSING;
        }
        double hazard = type.life().hazard(age, mission.use(type.unit()));
        return hazard <= MAX_HAZARD ? hazard : MISSING;
    }

    /** How many missions a part of this age may still fly, the next one included. */
    public double missionsLeft(PartType type, double age) {
        Double limit = type.lifeLimit();
        return limit == null
                ? Double.POSITIVE_INFINITY
                : Math.floor((limit + LIMIT_TOLERANCE - age) / mission.use(type.unit()));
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
