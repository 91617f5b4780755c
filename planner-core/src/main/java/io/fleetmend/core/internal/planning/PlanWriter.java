package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.timetable.Overruns;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.LikelyReady;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Costs;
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

    PlanWriter(Problem problem, Outcome outcome) {
        this.problem = problem;
        this.outcome = outcome;
        timetable = outcome.solution().timetable;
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

    Plan write(Advice advice, List<String> firstNotes) {
        List<Task> tasks = tasks();
        List<SystemOutcome> systems = systems(tasks);
        Solution solution = outcome.solution();
        Goal goal = problem.goal();
        boolean byCount = goal instanceof Goal.ReadyCount;
        int required = goal instanceof Goal.LowestReliability byFloor ? byFloor.requiredSystems() : Integer.MAX_VALUE;
        double figure = byCount ? solution.survivors : solution.lowestReliability();
        boolean bounded = instance.options.complete;
        int countBound = bounded ? outcome.countBound() : fleet.systems;
        double given = bounded ? outcome.secondBound() : byCount ? solution.count : 1;
        double second = given >= figure - ROUNDING ? Math.max(figure, given) : given;
        Overruns overruns = problem.taskSpread() > 0
                ? new Overruns(timetable, solution.repairs, outcome.cap(), problem.taskSpread())
                : null;
        Costs costs = problem.costs();
        // With costs, the second level of ready-count rests on estimates of what parts are worth.
        boolean proven = (costs == null || !byCount)
                && solution.priority >= outcome.priorityBound()
                && solution.count >= Math.min(required, countBound)
                && second - figure <= PROOF_TOLERANCE
                && (overruns == null || overruns.isSafe());
        List<String> notes = new ArrayList<>(firstNotes);
        notePriority(notes);
        notes.addAll(OverruleCosts.warnings(advice.overrules()));
        if (!bounded) {
            notes.add(
                    "The due inspections can be combined in too many ways to try them all, so the bound says nothing.");
        }
        Plan plan = new Plan(
                problem.fleet(),
                goal,
                problem.breakMinutes(),
                proven ? Plan.Status.OPTIMAL : Plan.Status.FEASIBLE,
                solution.count,
                solution.survivors,
                solution.lowestReliability(),
                byCount ? 0 : Math.max(0, required - solution.count),
                new Bound(countBound, byCount ? second : null, byCount ? null : second),
                systems,
                tasks,
                new Explainer(ledger, goal, tasks).explain(advice.additions(), advice.overrules(), notes),
                overruns == null ? null : new LikelyReady(overruns.mean(), overruns.low()),
                costs == null ? null : Costing.of(ledger, costs, tasks));
        List<String> faults = PlanVerifier.faults(problem, plan);
        if (!faults.isEmpty()) {
            throw new IllegalStateException(
                    "the solver made a plan that the verifier refuses, so none is given: " + faults.get(0));
        }
        return plan;
    }

    private void notePriority(List<String> notes) {
        List<String> down = new ArrayList<>();
        for (int system = 0; system < fleet.systems; system++) {
            if (instance.options.hasPriority(system) && !ledger.repairs[system].flies) {
                down.add(fleet.systemId[system]);
            }
        }
        if (!down.isEmpty()) {
            boolean proven = instance.options.complete && outcome.solution().priority >= outcome.priorityBound();
            notes.add("Down in spite of priority: " + Wording.some(down)
                    + (proven ? ". No plan readies more priority systems." : "."));
        }
    }

    private List<Task> tasks() {
        Purposes purposes = new Purposes(outcome);
        Underway underway = problem.underway();
        List<Task> tasks = new ArrayList<>(underway == null ? List.of() : underway.kept());
        for (Work.Item item : timetable.inOrder()) {
            List<String> crew = Arrays.stream(timetable.crew(item))
                    .mapToObj(t -> instance.shop.technicians.get(t).id())
                    .toList();
            tasks.add(timetable
                    .work
                    .describe(item)
                    .scheduled(crew, timetable.start(item), timetable.end(item))
                    .withPurpose(purposes.of(item)));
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
            double before = Reliability.survival(instance.hazardBefore(system));
            systems.add(
                    repair.flies
                            ? new SystemOutcome(id, true, repair.reliability, before, lastEnd.getOrDefault(id, 0), null)
                            : new SystemOutcome(
                                    id, false, ledger.isDonor(system) ? 0 : before, before, null, groundings[system]));
        }
        return systems;
    }
}
