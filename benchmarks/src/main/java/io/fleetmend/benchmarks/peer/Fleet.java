package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A problem in the terms that every peer needs: slots with their hazards, and the parts that could go into them. */
final class Fleet {
    private final Problem problem;
    private final List<Slot> slots = new ArrayList<>();
    private final List<List<Slot>> systems = new ArrayList<>();
    private final Map<String, List<Part>> usedParts = new HashMap<>();
    private final double hazardCap;

    Fleet(Problem problem) {
        this.problem = problem;
        this.hazardCap = Math.min(50, -Math.log(((Goal.ReadyCount) problem.goal()).minReliability()));
        Map<String, PartType> types = new HashMap<>();
        for (PartType type : problem.partTypes()) {
            types.put(type.id(), type);
            type.usedSpares().forEach(spare -> usedParts(type).add(new Part(spare.age(), spare.serial(), null)));
        }
        for (FleetSystem system : problem.systems()) {
            List<Slot> own = new ArrayList<>();
            for (Component component : system.components()) {
                PartType type = component.overrides().applyTo(Objects.requireNonNull(types.get(component.type())));
                Slot slot = Slot.of(
                        slots.size(),
                        systems.size(),
                        system.id(),
                        component,
                        type,
                        problem.mission().use(type.unit()));
                slots.add(slot);
                own.add(slot);
                if (component.working() && problem.cannibalization() != Cannibalization.OFF) {
                    usedParts(type).add(new Part(component.age(), null, slot));
                }
            }
            systems.add(own);
        }
    }

    static boolean isOneBreakByCount(Problem problem) {
        return problem.goal() instanceof Goal.ReadyCount
                && problem.outlook() == null
                && problem.underway() == null
                && problem.inspections().isEmpty()
                && problem.taskSpread() == 0
                && problem.minGain() == 0
                && problem.partTypes().stream().allMatch(type -> type.lifeDays() == null)
                && problem.systems().stream()
                        .allMatch(system -> system.hold() == null
                                && system.donor()
                                && !system.priority()
                                && system.components().stream().noneMatch(Component::locked));
    }

    static boolean hasCoversOrCrews(Problem problem) {
        return problem.partTypes().stream()
                .anyMatch(type -> type.access() != null || type.labour().crew() > 1);
    }

    static boolean hasShopRules(Problem problem) {
        return problem.partTypes().stream()
                .anyMatch(type -> type.access() != null || !type.labour().equals(Labour.ANYONE));
    }

    Problem problem() {
        return problem;
    }

    List<Slot> slots() {
        return slots;
    }

    List<List<Slot>> systems() {
        return systems;
    }

    /** The most hazard that a ready system may have. */
    double hazardCap() {
        return hazardCap;
    }

    /** The used spares of a type, and its working parts in all systems. */
    List<Part> usedParts(PartType type) {
        return usedParts.computeIfAbsent(type.id(), id -> new ArrayList<>());
    }

    /** Empty when the slot may not take the part, or would not be better for it. */
    Optional<Repair> repair(Slot slot, Part part) {
        Integer minutes = part.donor() == null
                ? Integer.valueOf(slot.type().replaceMinutes())
                : slot.type().cannibalizeMinutes();
        double hazard = hazard(slot, part);
        return minutes == null || hazard > slot.hazardNow() - 1e-12 || hazard > hazardCap
                ? Optional.empty()
                : Optional.of(new Repair(slot, part, minutes, hazard));
    }

    double hazard(Slot slot, Part part) {
        return slot.hazardAt(
                ageMatters(part)
                        ? part.age()
                        : slot.component().age() * (1 - slot.type().ageReduction()));
    }

    boolean ageMatters(Part part) {
        return part.donor() == null || problem.cannibalization() == Cannibalization.DONOR_AGE;
    }

    /** The indices of the systems, from the least work on slots that cannot fly to the most, then by hazard. */
    List<Integer> easiestFirst() {
        double[] effort = systems.stream()
                .mapToDouble(system -> system.stream()
                        .mapToDouble(
                                slot -> Math.min(slot.hazardNow(), slot.type().replaceMinutes()))
                        .sum())
                .toArray();
        return IntStream.range(0, effort.length)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> effort[s]))
                .toList();
    }

    int shiftEnd(Technician technician) {
        return Math.min(
                problem.breakMinutes(), Objects.requireNonNullElse(technician.untilMinute(), Integer.MAX_VALUE));
    }

    int shiftMinutes(Technician technician) {
        return Math.max(0, shiftEnd(technician) - technician.fromMinute());
    }

    int allMinutes() {
        return problem.technicians().stream().mapToInt(this::shiftMinutes).sum();
    }
}
