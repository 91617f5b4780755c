package io.fleetmend.service.state;

import io.fleetmend.avro.PlanSystem;
import io.fleetmend.avro.PublishedPlan;
import java.time.Instant;
import java.util.List;

/**
 * The main figures of a published plan.
 *
 * @param shortPartTypes those that some grounded system waits for
 */
public record PlanHeadline(
        String breakId,
        int revision,
        Instant breakStart,
        Instant plannedAt,
        String status,
        int systems,
        int readyCount,
        int readyCountBound,
        double expectedSurvivors,
        double lowestReliability,
        int tasks,
        List<String> shortPartTypes,
        boolean fallback) {

    public static PlanHeadline of(PublishedPlan plan) {
        List<String> shortTypes = plan.getSystems().stream()
                .map(PlanSystem::getGrounding)
                .filter(why -> why != null && why.getReason().equals("parts-short"))
                .flatMap(why -> why.getPartTypes().stream())
                .distinct()
                .sorted()
                .toList();
        return new PlanHeadline(
                plan.getBreakId(),
                plan.getRevision(),
                plan.getBreakStart(),
                plan.getPlannedAt(),
                plan.getStatus(),
                plan.getSystems().size(),
                plan.getReadyCount(),
                plan.getBound().getReadyCount(),
                plan.getExpectedSurvivors(),
                plan.getLowestReliability(),
                plan.getTasks().size(),
                shortTypes,
                plan.getFallback());
    }
}
