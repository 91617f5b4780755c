package io.fleetmend.core.internal.planning;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The highest floor for each ready count. */
public final class Frontier {
    private static final int MAX_POINTS = 12;

    private Frontier() {}

    public static List<FrontierPoint> of(Problem problem, SolveOptions options, BiConsumer<Integer, Integer> progress) {
        Budget budget = Solve.budget(options);
        // The frontier shows what one break can do, so nothing is held back for later ones.
        Problem today = problem.toBuilder().outlook(null).taskSpread(0).build();
        GoalSearch search = new GoalSearch(
                Rules.applyTo(today), EnumSet.allOf(Feature.class), Solve.stop(options), options.seed(), found -> {});
        progress.accept(0, Math.min(MAX_POINTS, problem.systems().size()));
        Solution start = search.mostWithin(Reliability.MAX_HAZARD, budget.slice(0.25));
        int most = start.count;
        // Every plan readies the priority systems, so none has fewer.
        int fewest = Math.max(1, start.priority);
        int points = Math.min(MAX_POINTS, most - fewest + 1);
        List<FrontierPoint> frontier = new ArrayList<>();
        // Downwards, each from the plan before, so that the floor never falls as the count does.
        for (int point = points; point >= 1; point--) {
            int count = points == 1
                    ? most
                    : fewest + (int) Math.round((double) (most - fewest) * (point - 1) / (points - 1));
            Goal goal = new Goal.LowestReliability(count);
            Outcome outcome = search.raiseFloor(count, start, budget.slice(1.0 / point));
            Plan plan = new PlanWriter(today.withGoal(goal), outcome).write(Advice.NONE, List.of());
            double survivors = plan.systems().stream()
                    .filter(SystemOutcome::ready)
                    .map(SystemOutcome::reliability)
                    .sorted(Comparator.reverseOrder())
                    .limit(count)
                    .mapToDouble(Double::doubleValue)
                    .sum();
            frontier.add(
                    0,
                    new FrontierPoint(
                            count,
                            plan.lowestReliability(),
                            survivors,
                            Objects.requireNonNull(plan.bound().lowestReliability())));
            start = outcome.solution();
            progress.accept(frontier.size(), points);
        }
        // Whatever bounds the floor of fewer systems bounds that of more.
        for (int i = 1; i < frontier.size(); i++) {
            FrontierPoint point = frontier.get(i);
            double bound =
                    Math.min(point.lowestReliabilityBound(), frontier.get(i - 1).lowestReliabilityBound());
            frontier.set(
                    i,
                    new FrontierPoint(
                            point.readyCount(),
                            point.lowestReliability(),
                            point.expectedSurvivors(),
                            Math.max(bound, point.lowestReliability())));
        }
        return frontier;
    }
}
