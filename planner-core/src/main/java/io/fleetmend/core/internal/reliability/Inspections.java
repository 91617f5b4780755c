package io.fleetmend.core.internal.reliability;

import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** When a fleet's inspections fall due, and which count as done with another. */
public final class Inspections {
    private final Mission mission;
    private final Map<String, Inspection> kinds = new HashMap<>();

    /** By system, what the finished and running tasks of a replanned break amount to. */
    private final Map<String, Set<String>> justDone = new HashMap<>();

    public Inspections(Mission mission, List<Inspection> inspections) {
        this.mission = mission;
        inspections.forEach(kind -> kinds.put(kind.id(), kind));
    }

    public static Inspections of(Problem problem) {
        Inspections inspections = new Inspections(problem.mission(), problem.inspections());
        Underway underway = problem.underway();
        for (Task task : underway == null ? List.<Task>of() : underway.kept()) {
            if (task.inspection() != null) {
                inspections
                        .justDone
                        .computeIfAbsent(task.system(), system -> new HashSet<>())
                        .addAll(inspections.covers(task.inspection()));
            }
        }
        return inspections;
    }

    public Inspection kind(String id) {
        return Objects.requireNonNull(kinds.get(id));
    }

    /** The inspection, and all that it includes, directly or not. */
    public Set<String> covers(String id) {
        Set<String> covered = new LinkedHashSet<>();
        cover(id, covered);
        return covered;
    }

    private void cover(String id, Set<String> covered) {
        if (covered.add(id)) {
            kind(id).includes().forEach(smaller -> cover(smaller, covered));
        }
    }

    /** The inspections without which the system may not fly the next mission. */
    public List<String> due(FleetSystem system) {
        if (system.inspections().isEmpty()) {
            return List.of();
        }
        Set<String> done = justDone.getOrDefault(system.id(), Set.of());
        return system.inspections().stream()
                .filter(clock -> clock.required() || (missionsLeft(clock) == 0 && !done.contains(clock.id())))
                .map(InspectionClock::id)
                .toList();
    }

    /** The whole missions that may be flown before the inspection, the next one included; infinite if none ends them. */
    public double missionsLeft(InspectionClock clock) {
        if (clock.required()) {
            return 0;
        }
        Inspection kind = kind(clock.id());
        double byHours = Reliability.missionsWithin(kind.everyHours(), clock.hours(), mission.hours());
        double byCycles = Reliability.missionsWithin(
                kind.everyCycles(), clock.cycles(), Objects.requireNonNullElse(mission.cycles(), 0.0));
        double byDays = Reliability.missionsWithin(kind.everyDays(), clock.days(), mission.days());
        return Math.min(byHours, Math.min(byCycles, byDays));
    }
}
