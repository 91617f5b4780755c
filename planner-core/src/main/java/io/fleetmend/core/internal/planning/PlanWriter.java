package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an outcome as a plan, and lets none out that the verifier faults. */
final class PlanWriter {
    private static final double PROOF_TOLERANCE = 1e-6;
    /** A bound that lies further below the plan's own figure than rounding explains is passed on for the verifier. */
    private static final double ROUNDING = 1e-9;

    private final Problem problem;
    private final Outcome outcome;
    private final Timetable timetable;
    private final Instance instance;
    private final Fleet fleet;
    private final Ledger ledger;

    /** By system; null for those that fly. */
    private final @Nullable Grounding[] groundings;

    PlanWriter(Problem problem, Outcome outcome, Timetable timetable) {
        this.problem = problem;
        this.outcome = outcome;
        this.timetable = timetable;
        instance = outcome.instance();
        fleet = instance.fleet;
        ledger = new Ledger(instance, outcome.cap(), instance.resources.capacity, outcome.solution().repairs);
        Groundings reasons = new Groundings(ledger);
        groundings = new Grounding[fleet.systems];
        for (int system = 0; system < fleet.systems; system++) {
            groundings[system] = ledger.repairs[system].flies ? null : reasons.of(system);
        }
    }

    /** Why each of the systems that stay down does. */
    List<Grounding> groundings() {
        List<Grounding> down = new ArrayList<>();
        for (Grounding grounding : groundings) {
            if (grounding != null) {
                down.add(grounding);
            }
        }
        return down;
    }

    Plan write(List<Explanation.Addition> additions, List<String> notes) {
        List<Task> tasks = tasks();
        List<SystemOutcome> systems = systems(tasks);
        Solution solution = outcome.solution();
        Goal goal = problem.goal();
        boolean byCount = goal instanceof Goal.ReadyCount;
        int required = goal instanceof Goal.LowestReliability byFloor ? byFloor.requiredSystems() : Integer.MAX_VALUE;
        double figure = byCount ? solution.survivors : solution.lowestReliability();
        double second = outcome.secondBound() >= figure - ROUNDING
                ? Math.max(figure, outcome.secondBound())
                : outcome.secondBound();
        boolean proven =
                solution.count >= Math.min(required, outcome.countBound()) && second - figure <= PROOF_TOLERANCE;
        Plan plan = new Plan(
                problem.fleet(),
                goal,
                problem.breakMinutes(),
                proven ? Plan.Status.OPTIMAL : Plan.Status.FEASIBLE,
                solution.count,
                solution.survivors,
                solution.lowestReliability(),
                byCount ? 0 : Math.max(0, required - solution.count),
                new Bound(outcome.countBound(), byCount ? second : null, byCount ? null : second),
                systems,
                tasks,
                new Explainer(ledger, goal, tasks).explain(additions, notes));
        List<String> faults = PlanVerifier.faults(problem, plan);
        if (!faults.isEmpty()) {
            throw new IllegalStateException(
                    "the solver made a plan that the verifier refuses, so none is given: " + faults.get(0));
        }
        return plan;
    }

    private List<Task> tasks() {
        Underway underway = problem.underway();
        List<Task> tasks = new ArrayList<>(underway == null ? List.of() : underway.kept());
        for (Work.Item item : timetable.inOrder()) {
            List<String> crew = Arrays.stream(timetable.crew(item))
                    .mapToObj(t -> instance.shop.technicians.get(t).id())
                    .toList();
            tasks.add(timetable.work.describe(item).scheduled(crew, timetable.start(item), timetable.end(item)));
        }
        return tasks;
    }

    private List<SystemOutcome> systems(List<Task> tasks) {
        Map<String, Integer> lastEnd = new HashMap<>();
        tasks.forEach(task -> lastEnd.merge(task.system(), task.endMinute(), Math::max));

        List<SystemOutcome> systems = new ArrayList<>();
        for (int system = 0; system < fleet.systems; system++) {
            String id = fleet.systemId[system];
            Repair repair = ledger.repairs[system];
            double before = instance.untouched(system).missing > 0 ? 0 : instance.untouched(system).reliability;
            systems.add(
                    repair.flies
                            ? new SystemOutcome(id, true, repair.reliability, before, lastEnd.getOrDefault(id, 0), null)
                            : new SystemOutcome(
                                    id, false, ledger.isDonor(system) ? 0 : before, before, null, groundings[system]));
        }
        return systems;
    }
}
