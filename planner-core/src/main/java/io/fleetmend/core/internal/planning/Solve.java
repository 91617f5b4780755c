package io.fleetmend.core.internal.planning;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.solver.Finishing;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.SecondCore;
import io.fleetmend.core.internal.solver.Stop;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** One solve. Benchmarks use it to watch the search and to switch its parts off. */
public final class Solve {
    /** The largest share of the limit that is kept for the additions. What the overrules cost gets as much again. */
    private static final double ADDITIONS_SHARE = 0.12;

    /** The steps for each slot that the additions have use for, beyond a fixed number. */
    private static final long ADDITIONS_STEPS = 200_000;

    private static final long ADDITIONS_STEPS_BY_SLOT = 40;

    /** The additions read no clock, so they leave room for a slow machine. */
    private static final long STEPS_KEPT_FOR_EACH = 2;

    /** The overrules have use for this many times the additions' steps. */
    private static final long OVERRULES_TIMES = 3;

    /** The gap at which a plan has settled. */
    private static final double SETTLED = 1e-4;

    /** Told of each better plan, on the solving thread. */
    public interface Listener {
        void improved(int readyCount, double expectedSurvivors, double lowestReliability);
    }

    private Solve() {}

    public static Plan run(Problem problem, SolveOptions options) {
        return run(problem, options, Set.of(), (count, survivors, lowest) -> {});
    }

    public static Plan run(Problem problem, SolveOptions options, Set<Feature> off, Listener listener) {
        Budget budget = budget(options);
        Set<Feature> features = EnumSet.allOf(Feature.class);
        features.removeAll(off);

        Instance instance = Rules.applyTo(problem);

        long forAdditions = options.additions() ? stepsForAdditions(instance, budget) : 0;
        long forOverrules = options.additions() && OverruleCosts.anyIn(instance.fleet)
                ? (long) Math.min(ADDITIONS_SHARE * budget.size(), (double) OVERRULES_TIMES * forAdditions)
                : 0;
        Budget planning = budget.without(forAdditions + forOverrules);
        GoalSearch search = new GoalSearch(
                instance,
                features,
                stop(options),
                options.seed(),
                found -> listener.improved(found.count, found.survivors, found.lowestReliability()));
        Outcome best = search.solve(problem.goal(), null, planning.without(Finishing.stepsToKeep(instance, budget)));
        Supplier<PlanWriter> finish =
                () -> new PlanWriter(problem, Finishing.of(best, options.seed(), budget, planning));
        Supplier<Advice> advise =
                () -> options.additions() && !Thread.currentThread().isInterrupted()
                        ? advise(best, options.seed(), forAdditions, forOverrules)
                        : Advice.NONE;
        return Finishing.plansForOverruns(instance)
                ? finish.get().write(advise.get(), List.of())
                : SecondCore.together(finish, advise, (writer, advice) -> writer.write(advice, List.of()));
    }

    /** Trials take the planned minutes and inspect nothing early, so they are held against the plan that does the same. */
    private static Advice advise(Outcome best, long seed, long forAdditions, long forOverrules) {
        Trial trial = new Trial(best, seed);
        return new Advice(
                new Additions(best, trial, new PlanWriter(best.instance().problem, best).groundings())
                        .confirm(Budget.ofSteps(forAdditions / STEPS_KEPT_FOR_EACH)),
                new OverruleCosts(best, trial).find(Budget.ofSteps(forOverrules / STEPS_KEPT_FOR_EACH)));
    }

    /** A verified plan with no new work. */
    public static Plan idle(Problem problem, String reason) {
        // Without the prices of parts, which may be what failed.
        Outcome outcome = GoalSearch.idle(Rules.applyTo(problem, null));
        return new PlanWriter(problem, outcome).write(Advice.NONE, List.of(reason));
    }

    /** Follows from the limit and the fleet's size alone, so the advice does not depend on how the search went. */
    private static long stepsForAdditions(Instance instance, Budget budget) {
        long useful = STEPS_KEPT_FOR_EACH * (ADDITIONS_STEPS + ADDITIONS_STEPS_BY_SLOT * instance.fleet.slots);
        return Math.min(useful, (long) (ADDITIONS_SHARE * budget.size()));
    }

    static Stop stop(SolveOptions options) {
        return options.stopsWhenSettled() ? new Stop(SETTLED, true) : new Stop(options.gap(), false);
    }

    static Budget budget(SolveOptions options) {
        Duration limit = options.limit();
        return limit == null ? Budget.ofSteps(options.stepBudget()) : Budget.ofTime(limit, System::nanoTime);
    }
}
