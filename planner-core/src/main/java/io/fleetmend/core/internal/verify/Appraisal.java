package io.fleetmend.core.internal.verify;

import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a timetable that the solver did not make, such as a rule of thumb's, into a plan that can be verified. */
public final class Appraisal {
    private static final Grounding LEFT_DOWN = new Grounding(Grounding.Reason.PARTS_SHORT, "not repaired", List.of());

    private Appraisal() {}

    /**
     * What comes of these tasks. Every closed system at or above the floor is ready. The plan claims nothing more: its
     * bound is the whole fleet and its explanation is empty.
     *
     * @param newTasks in any order, without those that a replan keeps; they must name only what the problem has
     */
    public static Plan of(Problem problem, List<Task> newTasks, double floor) {
        Audit audit = new Audit(problem);
        List<Task> tasks = new ArrayList<>(audit.kept());
        newTasks.stream().sorted(Comparator.comparingInt(Task::startMinute)).forEach(tasks::add);
        Map<Slot, Double> ages = PartRules.check(audit, newTasks);
        Set<String> leftOpen = CoverRules.check(audit, newTasks);
        InspectionRules inspected = InspectionRules.check(audit, newTasks);
        Map<String, Integer> lastMinute = SystemRules.lastMinutes(tasks);
        List<SystemOutcome> systems = new ArrayList<>();
        DoubleSummaryStatistics flying = new DoubleSummaryStatistics();
        for (FleetSystem system : problem.systems()) {
            double after = inspected.dueAfter(system) ? 0 : SystemRules.reliability(audit, system, ages);
            double before = inspected.dueBefore(system) ? 0 : SystemRules.reliability(audit, system, Map.of());
            if (SystemRules.reaches(after, floor) && !leftOpen.contains(system.id())) {
                flying.accept(after);
                systems.add(new SystemOutcome(
                        system.id(), true, after, before, lastMinute.getOrDefault(system.id(), 0), null));
            } else {
                systems.add(new SystemOutcome(system.id(), false, after, before, null, LEFT_DOWN));
            }
        }
        systems.sort(Comparator.comparing(SystemOutcome::id));
        int count = (int) flying.getCount();
        int required = problem.goal() instanceof Goal.LowestReliability goal ? goal.requiredSystems() : 0;
        return new Plan(
                problem.fleet(),
                problem.goal(),
                problem.breakMinutes(),
                Plan.Status.FEASIBLE,
                count,
                flying.getSum(),
                count == 0 ? 0 : flying.getMin(),
                Math.max(0, required - count),
                required > 0 ? new Bound(systems.size(), null, 1.0) : new Bound(systems.size(), (double) count, null),
                systems,
                tasks,
                new Explanation(0, 0, List.of(), List.of(), List.of(), List.of(), List.of(), List.of()));
    }
}
