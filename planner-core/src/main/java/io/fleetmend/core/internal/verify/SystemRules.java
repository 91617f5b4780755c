package io.fleetmend.core.internal.verify;

import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.task.Task;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What the plan says of each system: its reliability, whether it flies, and from when. */
final class SystemRules {
    /** Rounding that is forgiven at a floor or a life limit. */
    static final double ROUNDING = 1e-9;

    private SystemRules() {}

    static void check(Audit audit, Plan plan, List<Task> tasks, Map<Slot, Double> ages, Set<String> leftOpen) {
        Map<String, SystemOutcome> outcomes = new HashMap<>();
        plan.systems().forEach(outcome -> outcomes.put(outcome.id(), outcome));
        InspectionRules inspected = InspectionRules.check(audit, tasks);
        Map<String, Integer> lastMinute = lastMinutes(plan.tasks());
        Set<String> repaired =
                tasks.stream().filter(t -> t.access() == null).map(Task::system).collect(Collectors.toSet());
        for (FleetSystem system : audit.problem().systems()) {
            String id = system.id();
            SystemOutcome outcome = Objects.requireNonNull(outcomes.get(id));
            double reliability = inspected.dueAfter(system) ? 0 : reliability(audit, system, ages);
            SummaryRules.agrees(audit, "reliability of " + id, outcome.reliability(), reliability);
            SummaryRules.agrees(
                    audit,
                    "reliabilityBefore of " + id,
                    outcome.reliabilityBefore(),
                    inspected.dueBefore(system) ? 0 : reliability(audit, system, Map.of()));
            if (outcome.ready()) {
                mayFly(audit, id, reliability, leftOpen.contains(id));
            } else if (repaired.contains(id)) {
                audit.fault(id + " is repaired but not ready");
            } else if (!leftOpen.contains(id) && reliability > floor(plan) + SummaryRules.TOLERANCE) {
                audit.fault(id + " is grounded although it is above the floor at " + reliability);
            }
            Integer readyAt = outcome.ready() ? lastMinute.getOrDefault(id, 0) : null;
            if (!Objects.equals(outcome.readyAtMinute(), readyAt)) {
                audit.fault(
                        "readyAtMinute of " + id + " is given as " + outcome.readyAtMinute() + ", and is " + readyAt);
            }
            if (outcome.ready() != (outcome.grounding() == null)) {
                audit.fault(id + " must have a grounding reason exactly when it is not ready");
            }
        }
    }

    private static void mayFly(Audit audit, String id, double reliability, boolean open) {
        double floor = audit.problem().goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : 0;
        if (!reaches(reliability, floor)) {
            audit.fault(id + " is called ready at " + reliability);
        }
        if (open) {
            audit.fault(id + " is ready with a cover left open");
        }
    }

    static boolean reaches(double reliability, double floor) {
        return reliability > 0 && reliability >= floor - ROUNDING;
    }

    /** When the last task on each system ends. */
    static Map<String, Integer> lastMinutes(List<Task> tasks) {
        return tasks.stream().collect(Collectors.toMap(Task::system, Task::endMinute, Math::max));
    }

    private static double floor(Plan plan) {
        return plan.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : plan.lowestReliability();
    }

    static boolean isInDate(Audit audit, PartType type, double days) {
        Double limit = type.lifeDays();
        return limit == null || days + audit.problem().mission().days() <= limit + ROUNDING;
    }

    /** Inspections aside. */
    static double reliability(Audit audit, FleetSystem system, Map<Slot, Double> changed) {
        if (system.hold() != null) {
            return 0;
        }
        double hazard = 0;
        for (Component component : system.components()) {
            PartType type = audit.type(component);
            double use = audit.problem().mission().use(type.unit());
            double age = component.working() && isInDate(audit, type, component.ageDays())
                    ? component.age()
                    : PartRules.NO_PART;
            if (!changed.isEmpty()) {
                age = changed.getOrDefault(new Slot(system.id(), component.slot()), age);
            }
            Double limit = type.lifeLimit();
            if (age == PartRules.NO_PART || (limit != null && age + use > limit + ROUNDING)) {
                return 0;
            }
            hazard += hazard(type.life().shape(), type.life().scale(), age, use);
        }
        return Math.exp(-hazard);
    }

    /**
     * The cumulative hazard at the end of the mission less that at its start. When the two are within a factor of e,
     * their difference would lose digits, so it is taken as the start times its relative growth.
     */
    static double hazard(double shape, double scale, double age, double use) {
        if (use == 0) {
            return 0;
        }
        double start = Math.pow(age / scale, shape);
        if (Double.isInfinite(start)) {
            return start;
        }
        double logGrowth = shape * Math.log1p(use / Math.abs(age));
        return logGrowth < 1 ? start * Math.expm1(logGrowth) : Math.pow((age + use) / scale, shape) - start;
    }
}
