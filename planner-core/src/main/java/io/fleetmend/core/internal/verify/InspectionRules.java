package io.fleetmend.core.internal.verify;

import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.task.Task;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which systems may not fly for want of an inspection. */
final class InspectionRules {
    private final Audit audit;

    /** By system, the inspections that its kept tasks and its new ones amount to. */
    private final Map<String, Set<String>> kept = new HashMap<>();

    private final Map<String, Set<String>> planned = new HashMap<>();

    private InspectionRules(Audit audit) {
        this.audit = audit;
    }

    static InspectionRules check(Audit audit, List<Task> tasks) {
        InspectionRules rules = new InspectionRules(audit);
        audit.kept().forEach(task -> rules.credit(rules.kept, task.system(), task.inspection()));
        Set<List<String>> seen = new HashSet<>();
        for (Task task : tasks) {
            if (task.inspection() != null && !seen.add(List.of(task.system(), task.inspection()))) {
                audit.fault(task, "happens twice");
            }
            rules.credit(rules.planned, task.system(), task.inspection());
        }
        return rules;
    }

    private void credit(Map<String, Set<String>> done, String system, @Nullable String inspection) {
        if (inspection != null
                && done.computeIfAbsent(system, id -> new HashSet<>()).add(inspection)) {
            audit.inspection(inspection).includes().forEach(smaller -> credit(done, system, smaller));
        }
    }

    boolean dueBefore(FleetSystem system) {
        return system.inspections().stream().anyMatch(clock -> isDue(system, clock));
    }

    boolean dueAfter(FleetSystem system) {
        Set<String> done = planned.getOrDefault(system.id(), Set.of());
        return system.inspections().stream().anyMatch(clock -> isDue(system, clock) && !done.contains(clock.id()));
    }

    /** The problem shows what kept tasks did, so one that is still required was called for again since. */
    private boolean isDue(FleetSystem system, InspectionClock clock) {
        Inspection inspection = audit.inspection(clock.id());
        Mission mission = audit.problem().mission();
        boolean runsOut = passes(clock.hours() + mission.hours(), inspection.everyHours())
                || passes(clock.cycles() + (mission.cycles() == null ? 0 : mission.cycles()), inspection.everyCycles())
                || passes(clock.days() + mission.days(), inspection.everyDays());
        return clock.required()
                || (runsOut && !kept.getOrDefault(system.id(), Set.of()).contains(clock.id()));
    }

    private static boolean passes(double clock, @Nullable Double interval) {
        return interval != null && clock > interval + SystemRules.ROUNDING;
    }
}
