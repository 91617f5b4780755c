package io.fleetmend.core.internal.planning;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.anneal.Feature;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One solve. Benchmarks use it to watch the search and to switch its parts off. */
public final class Trial {
    /** The share of the limit that confirming additions may take. */
    private static final double ADDITIONS_SHARE = 0.1;

    /** Told of each better plan, on the solving thread. */
    public interface Listener {
        void improved(int readyCount, double expectedSurvivors, double lowestReliability);
    }

    private Trial() {}

    public static Plan run(Problem problem, SolveOptions options) {
        return run(problem, options, Set.of(), (count, survivors, lowest) -> {});
    }

    public static Plan run(Problem problem, SolveOptions options, Set<Feature> off, Listener listener) {
        Budget budget = budget(options);
        Set<Feature> features = EnumSet.allOf(Feature.class);
        features.removeAll(off);

        Instance instance = new Instance(problem);

        GoalSearch search = new GoalSearch(
                instance,
                features,
                options.seed(),
                found -> listener.improved(found.count, found.survivors, found.lowestReliability()));
        Outcome outcome =
                search.solve(problem.goal(), null, budget.slice(0.96 - (options.additions() ? ADDITIONS_SHARE : 0)));

        Timetable timetable = Scheduler.refine(outcome.solution().timetable, budget.slice(0.2));

        List<Explanation.Addition> additions = options.additions()
                ? new Additions(outcome, features, options.seed()).confirm(budget.slice(0.8))
                : List.of();
        return new PlanWriter(problem, outcome, timetable).write(additions, List.of());
    }

    /** A verified plan with no new work. */
    public static Plan idle(Problem problem, String reason) {
        // Without the outlook, whose prices may be what failed.
        Outcome outcome = GoalSearch.idle(new Instance(problem.withOutlook(null)));
        return new PlanWriter(problem, outcome, outcome.solution().timetable).write(List.of(), List.of(reason));
    }

    static Budget budget(SolveOptions options) {
        Duration limit = options.limit();
        return limit == null ? Budget.ofSteps(options.stepBudget()) : Budget.ofTime(limit, System::nanoTime);
    }
}
