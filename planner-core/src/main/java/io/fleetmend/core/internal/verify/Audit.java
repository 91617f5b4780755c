package io.fleetmend.core.internal.verify;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One problem, indexed by name, and the faults found so far in a plan for it. */
final class Audit {
    private static final int MOST_FAULTS = 100;

    private final Problem problem;
    private final Map<String, PartType> types = new HashMap<>();
    private final Map<String, Access> accesses = new HashMap<>();
    private final Map<String, Inspection> inspections = new HashMap<>();
    private final Set<String> neverDonors = new HashSet<>();
    private final Map<String, Technician> technicians = new HashMap<>();
    private final Map<String, Map<String, Component>> systems = new HashMap<>();
    private final List<String> faults = new ArrayList<>();

    Audit(Problem problem) {
        this.problem = problem;
        problem.partTypes().forEach(type -> types.put(type.id(), type));
        problem.accesses().forEach(access -> accesses.put(access.id(), access));
        problem.inspections().forEach(inspection -> inspections.put(inspection.id(), inspection));
        problem.technicians().forEach(technician -> technicians.put(technician.id(), technician));
        for (FleetSystem system : problem.systems()) {
            Map<String, Component> slots = new HashMap<>();
            system.components().forEach(component -> slots.put(component.slot(), component));
            systems.put(system.id(), slots);
            if (!system.donor()) {
                neverDonors.add(system.id());
            }
        }
    }

    Problem problem() {
        return problem;
    }

    /** The tasks that a replan must repeat. */
    List<Task> kept() {
        Underway underway = problem.underway();
        return underway == null ? List.of() : underway.kept();
    }

    /** The first minute in which a new task may start. */
    int now() {
        Underway underway = problem.underway();
        return underway == null ? 0 : underway.minute();
    }

    /** Faults a task that names something the problem lacks. The lookups below are safe only for one that passes. */
    void checkNames(Task task) {
        if (!systems.containsKey(task.system())) {
            fault(task, "names an unknown system");
        }
        if (task.access() != null && !accesses.containsKey(task.access())) {
            fault(task, "names an unknown access");
        }
        if (task.inspection() != null && !inspections.containsKey(task.inspection())) {
            fault(task, "names an unknown inspection");
        }
        for (Slot slot : Slot.of(task)) {
            if (!systems.getOrDefault(slot.system(), Map.of()).containsKey(slot.name())) {
                fault(task, "names an unknown slot, " + slot);
            }
        }
        for (String technician : task.technicians()) {
            if (!technicians.containsKey(technician)) {
                fault(task, "names an unknown technician, " + technician);
            }
        }
    }

    Component component(Slot slot) {
        return Objects.requireNonNull(
                Objects.requireNonNull(systems.get(slot.system())).get(slot.name()));
    }

    /** The part type under the slot's own values. */
    PartType type(Component component) {
        return component.overrides().applyTo(Objects.requireNonNull(types.get(component.type())));
    }

    PartType type(Slot slot) {
        return type(component(slot));
    }

    Access access(Task coverTask) {
        return Objects.requireNonNull(accesses.get(coverTask.access()));
    }

    Inspection inspection(@Nullable String id) {
        return Objects.requireNonNull(inspections.get(id));
    }

    boolean mayGiveParts(String system) {
        return !neverDonors.contains(system);
    }

    Technician technician(String id) {
        return Objects.requireNonNull(technicians.get(id));
    }

    void fault(String fault) {
        if (faults.size() < MOST_FAULTS) {
            faults.add(fault);
        }
    }

    void fault(Task task, String fault) {
        String subject = task.slot() != null ? task.slot() : task.access() != null ? task.access() : task.inspection();
        fault(task.kind().name().toLowerCase(Locale.ROOT) + " " + subject + " of " + task.system() + " at minute "
                + task.startMinute() + " " + fault);
    }

    List<String> faults() {
        return List.copyOf(faults);
    }
}
