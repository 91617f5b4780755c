package io.fleetmend.core.internal.verify;

import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds a plan to every planning rule and recomputes its figures. It does not judge whether a better plan exists. */
public final class PlanVerifier {
    private PlanVerifier() {}

    /** Each broken rule as a sentence, the first hundred at most; empty for a valid plan. */
    public static List<String> faults(Problem problem, Plan plan) {
        Audit audit = new Audit(problem);
        List<Task> kept = audit.kept();
        if (plan.tasks().size() < kept.size()
                || !plan.tasks().subList(0, kept.size()).equals(kept)) {
            return List.of("the plan does not start with the kept tasks, unchanged");
        }
        List<Task> tasks = plan.tasks().subList(kept.size(), plan.tasks().size());
        tasks.forEach(audit::checkNames);
        List<String> ids =
                problem.systems().stream().map(FleetSystem::id).sorted().toList();
        if (!plan.systems().stream().map(SystemOutcome::id).toList().equals(ids)) {
            audit.fault("the plan does not list each system once, in order of id");
        }
        if (!audit.faults().isEmpty()) {
            return audit.faults();
        }
        Map<Slot, Double> ages = PartRules.check(audit, tasks);
        CrewRules.check(audit, tasks);
        Set<String> leftOpen = CoverRules.check(audit, tasks);
        SystemRules.check(audit, plan, tasks, ages, leftOpen);
        SummaryRules.check(audit, plan);
        return audit.faults();
    }
}
