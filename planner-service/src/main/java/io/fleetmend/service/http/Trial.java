package io.fleetmend.service.http;

import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A changed problem beside the published plan of the original. Two searches seldom end at the same plan, so a
 * difference between theirs is put down to the change only where the change can have made it.
 */
record Trial(Problem original, Plan published, Problem changed) {
    private static final double SAME = 1e-6;

    /** What the change does to the plan. */
    enum Effect {
        /** Nothing was changed. */
        UNCHANGED,
        /** The better of the two plans can be carried out with the change and without. */
        NONE,
        /** The plans differ by less than their bounds leave open. */
        LIKELY,
        /** One plan's bound shows that its problem has no plan like the other, or the goal is another. */
        CERTAIN
    }

    boolean isUnchanged() {
        return changed.equals(original);
    }

    /** The changed problem as a revision of the plan, which the planner starts from and keeps where it can. */
    Problem fromThePlan() {
        Underway was = original.underway();
        return changed.withUnderway(
                new Underway(was == null ? 0 : was.minute(), was == null ? List.of() : was.kept(), newWork(published)));
    }

    Effect effectOf(Plan tried) {
        if (!changed.goal().equals(original.goal())) {
            return Effect.CERTAIN;
        }
        int order = tried.readyCount() != published.readyCount()
                ? Integer.compare(tried.readyCount(), published.readyCount())
                : Math.abs(second(tried) - second(published)) <= SAME
                        ? 0
                        : Double.compare(second(tried), second(published));
        Plan better = order > 0 ? tried : published;
        Plan worse = order > 0 ? published : tried;
        // Under an outlook or costs the stock decides how much of it is spent, so a plan that fits may no longer be
        // wanted.
        boolean rationed = (original.outlook() != null || original.costs() != null)
                && !changed.partTypes().equals(original.partTypes());
        if ((!rationed || better.readyCount() != worse.readyCount() || order == 0)
                && fits(better, order > 0 ? original : changed)) {
            return Effect.NONE;
        }
        Double limit = original.goal() instanceof Goal.ReadyCount
                ? worse.bound().expectedSurvivors()
                : worse.bound().lowestReliability();
        boolean proven = better.readyCount() > worse.readyCount()
                ? better.readyCount() > worse.bound().readyCount()
                : order == 0 || (limit != null && second(better) > limit + SAME);
        return proven ? Effect.CERTAIN : Effect.LIKELY;
    }

    private double second(Plan plan) {
        return original.goal() instanceof Goal.ReadyCount ? plan.expectedSurvivors() : plan.lowestReliability();
    }

    /** A what-if changes only the goal, the minutes, the size of the crew and the new spares. */
    private boolean fits(Plan plan, Problem problem) {
        Set<String> crew = problem.technicians().stream().map(Technician::id).collect(Collectors.toSet());
        Map<String, Integer> spares =
                problem.partTypes().stream().collect(Collectors.toMap(PartType::id, PartType::spares));
        return newWork(plan).stream()
                        .allMatch(task ->
                                task.endMinute() <= problem.breakMinutes() && crew.containsAll(task.technicians()))
                && plan.explanation().stock().stream()
                        .allMatch(use -> use.sparesUsed() <= spares.getOrDefault(use.partType(), 0));
    }

    /** A revision repeats its finished and running tasks first. */
    private List<Task> newWork(Plan plan) {
        Underway was = original.underway();
        return plan.tasks().stream().skip(was == null ? 0 : was.kept().size()).toList();
    }
}
