package io.fleetmend.service.http;

import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.query.BreakView;
import io.fleetmend.service.query.FleetSummary;
import io.fleetmend.service.query.FleetView;
import io.fleetmend.service.query.Paperwork;
import io.fleetmend.service.query.UpcomingBreak;
import io.fleetmend.service.state.ExpectedDelivery;
import io.fleetmend.service.state.Gap;
import io.fleetmend.service.state.PlanHeadline;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One fleet without its systems.
 *
 * @param illustrative the console started it with invented lifetimes, and nobody has said that they are real since
 * @param breakEnd of the latest break; null if a flight or an inventory has ended it
 */
record Overview(
        Summary summary,
        int breakMinutes,
        Mission mission,
        List<Readiness.Shelf> stock,
        List<ExpectedDelivery> deliveries,
        List<UpcomingBreak> upcomingBreaks,
        List<BreakView> breaks,
        @Nullable Instant breakEnd,
        boolean illustrative) {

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
            @Nullable PlanHeadline latestPlan,
            @Nullable String systemNoun,
            @Nullable Gap gap) {}

    record Shortage(String partType, int missing) {}

    static Overview of(FleetSummary known, FleetView view, List<BreakView> breaks, Paperwork paperwork) {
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
                known.latestPlan(),
                problem.systemNoun(),
                known.gap());
        return new Overview(
                summary,
                problem.breakMinutes(),
                problem.mission(),
                stock,
                view.deliveries(),
                view.upcoming(),
                breaks,
                paperwork.breakEnd(known.id()).orElse(null),
                paperwork.importChoice(known.id(), "illustrative").isPresent());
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
