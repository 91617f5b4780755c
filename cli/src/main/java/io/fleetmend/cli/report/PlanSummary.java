package io.fleetmend.cli.report;

import static io.fleetmend.cli.report.Figures.atMost;
import static io.fleetmend.cli.report.Figures.count;
import static io.fleetmend.cli.report.Figures.fixed;

import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Cost;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.LikelyReady;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines that say what a plan achieves, what it takes, and how far from the best it can be. */
final class PlanSummary {
    private PlanSummary() {}

    static String of(Plan plan) {
        LikelyReady likely = plan.likelyReady();
        return outcome(plan)
                + (likely == null
                        ? ""
                        : "\nLikely ready when task times vary: " + fixed(likely.mean(), 1)
                                + "; in nine breaks of ten at least " + likely.low() + ".")
                + "\n" + work(plan) + money(plan.cost()) + "\n" + quality(plan);
    }

    private static String money(@Nullable Cost cost) {
        return cost == null
                ? ""
                : "\nCost: " + fixed(cost.parts(), 2) + " in parts and " + fixed(cost.labour(), 2)
                        + " in labour; lost sorties are expected to cost " + fixed(cost.lostSorties(), 2)
                        + ". Expected saving in the long run: " + fixed(cost.expectedSaving(), 2) + ", of which "
                        + fixed(cost.preventiveSaving(), 2) + " from preventive work.";
    }

    private static String outcome(Plan plan) {
        Explanation before = plan.explanation();
        return "Ready: " + plan.readyCount() + " of " + count(plan.systems().size(), "system") + " ("
                + before.readyCountBefore() + " before)"
                + (plan.shortfall() > 0 ? ", " + plan.shortfall() + " FEWER THAN REQUIRED" : "")
                + ". Expected survivors: " + fixed(plan.expectedSurvivors(), 3) + " ("
                + fixed(before.expectedSurvivorsBefore(), 3) + " before)."
                + (plan.readyCount() > 0 ? " Lowest reliability: " + fixed(plan.lowestReliability(), 4) + "." : "");
    }

    private static String work(Plan plan) {
        List<Task> tasks = plan.tasks();
        if (tasks.isEmpty()) {
            return "Work: none.";
        }
        long used = tasks.stream().filter(task -> task.usedSpare() != null).count();
        long fresh =
                tasks.stream().filter(task -> task.kind() == Task.Kind.REPLACE).count() - used;
        long donated = tasks.stream()
                .filter(task -> task.kind() == Task.Kind.CANNIBALIZE)
                .count();
        String parts = Stream.of(
                        count(fresh, "new part"),
                        count(used, "used spare"),
                        count(donated, "donor part"),
                        count(
                                tasks.stream()
                                        .filter(task -> task.inspection() != null)
                                        .count(),
                                "inspection"))
                .filter(text -> !text.startsWith("0 "))
                .map(text -> ", " + text)
                .collect(Collectors.joining());
        int end = tasks.stream().mapToInt(Task::endMinute).max().orElseThrow();
        return "Work: " + count(tasks.size(), "task") + parts + "; done at minute " + end + " of " + plan.breakMinutes()
                + ".";
    }

    private static String quality(Plan plan) {
        if (plan.status() == Plan.Status.OPTIMAL) {
            return "Quality: proven optimal; no plan does better.";
        }
        Bound bound = plan.bound();
        int wanted = plan.goal() instanceof Goal.LowestReliability goal ? goal.requiredSystems() : Integer.MAX_VALUE;
        int more = Math.min(bound.readyCount(), wanted) - plan.readyCount();
        String first = more > 0
                ? "at most " + count(more, "more system") + " could be ready"
                : plan.readyCount() >= wanted ? "the required systems are ready" : "no plan readies more systems";
        Double survivors = bound.expectedSurvivors();
        Double lowest = bound.lowestReliability();
        String second = survivors != null
                ? above("expected survivors", survivors, plan.expectedSurvivors(), 3)
                : lowest != null ? above("the lowest reliability", lowest, plan.lowestReliability(), 4) : "";
        return "Quality: " + first
                + (plan.readyCount() == 0 || second.isEmpty() ? "" : "; with " + plan.readyCount() + " ready" + second)
                + ".";
    }

    private static String above(String figure, double bound, double value, int decimals) {
        String gap = value > bound / 2 ? " (+" + atMost(100 * Math.max(0, bound / value - 1), 2) + "%)" : "";
        return ", " + figure + " cannot pass " + atMost(bound, decimals) + gap;
    }
}
