package io.fleetmend.service.http;

import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.query.BreakView;
import io.fleetmend.service.query.FleetSummary;
import io.fleetmend.service.query.FleetView;
import io.fleetmend.service.query.UpcomingBreak;
import io.fleetmend.service.state.ExpectedDelivery;
import io.fleetmend.service.state.PlanHeadline;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One fleet without its systems. */
record Overview(
        Summary summary,
        int breakMinutes,
        List<Readiness.Shelf> stock,
        List<ExpectedDelivery> deliveries,
        List<UpcomingBreak> upcomingBreaks,
        List<BreakView> breaks) {

    /** @param shortages the largest first */
    record Summary(
            String fleet,
            Map<String, Object> goal,
            int systems,
            long ready,
            List<Shortage> shortages,
            @Nullable Instant nextBreak,
            boolean ownClock,
            @Nullable Instant lastEventAt,
            @Nullable Instant oldestReading,
            @Nullable PlanHeadline latestPlan) {}

    record Shortage(String partType, int missing) {}

    static Overview of(FleetSummary known, FleetView view, List<BreakView> breaks) {
        Problem problem = view.problem();
        Readiness readiness = new Readiness(problem);
        List<Readiness.Shelf> stock = readiness.stock();
        List<Shortage> shortages = stock.stream()
                .filter(shelf -> shelf.missing() > 0)
                .map(shelf -> new Shortage(shelf.partType(), shelf.missing()))
                .sorted(Comparator.comparingInt(Shortage::missing).reversed())
                .toList();
        Summary summary = new Summary(
                problem.fleet(),
                goal(problem.goal()),
                problem.systems().size(),
                readiness.systems().stream()
                        .filter(Readiness.SystemState::ready)
                        .count(),
                shortages,
                known.nextBreak(),
                view.ownClock(),
                known.lastEventAt(),
                view.oldestReading(),
                known.latestPlan());
        return new Overview(summary, problem.breakMinutes(), stock, view.deliveries(), view.upcoming(), breaks);
    }

    private static Map<String, Object> goal(Goal goal) {
        return goal instanceof Goal.ReadyCount count
                ? Map.of("maximize", "ready-count", "minReliability", count.minReliability())
                : Map.of(
                        "maximize",
                        "lowest-reliability",
                        "requiredSystems",
                        ((Goal.LowestReliability) goal).requiredSystems());
    }
}
