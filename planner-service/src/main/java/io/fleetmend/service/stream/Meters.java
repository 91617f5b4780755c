package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.Solved;
import io.fleetmend.service.rules.Applied;
import io.fleetmend.service.rules.RejectedEventException.Reason;
import io.fleetmend.service.state.PlanHeadline;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The service's counters and timers. Work that is done again after an aborted transaction is counted again. */
public final class Meters {
    private static final Duration[] SECONDS =
            IntStream.of(1, 2, 5, 11, 30, 60, 300).mapToObj(Duration::ofSeconds).toArray(Duration[]::new);

    private final Map<Applied.Outcome, Counter> events = new EnumMap<>(Applied.Outcome.class);
    private final Map<Reason, Counter> rejections = new EnumMap<>(Reason.class);
    private final Map<String, Counter> plans = new HashMap<>();
    private final Counter rerouted;
    private final Counter missed;
    private final Counter gaps;
    private final Timer solve;
    private final Timer delay;
    private final DistributionSummary gap;

    public Meters(MeterRegistry registry) {
        for (Applied.Outcome outcome : Applied.Outcome.values()) {
            events.put(
                    outcome,
                    Counter.builder("fleetmend.events")
                            .description("Events that were not rejected")
                            .tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
                            .register(registry));
        }
        for (Reason reason : Reason.values()) {
            rejections.put(
                    reason,
                    Counter.builder("fleetmend.rejections")
                            .description("Records sent to " + Topics.REJECTED)
                            .tag("reason", reason.word())
                            .register(registry));
        }
        for (String status : List.of("optimal", "feasible", "fallback")) {
            plans.put(
                    status,
                    Counter.builder("fleetmend.plans")
                            .description("Plans published")
                            .tag("status", status)
                            .register(registry));
        }
        rerouted = Counter.builder("fleetmend.rerouted")
                .description("Records copied to their fleet's partition")
                .register(registry);
        missed = Counter.builder("fleetmend.breaks.missed")
                .description("Scheduled breaks that were over before they could be planned")
                .register(registry);
        gaps = Counter.builder("fleetmend.gaps")
                .description("Times that a partition of the events topic was found to have lost events")
                .register(registry);
        solve = Timer.builder("fleetmend.solve")
                .description("The solver's time for a plan")
                .serviceLevelObjectives(SECONDS)
                .register(registry);
        delay = Timer.builder("fleetmend.plan.delay")
                .description("From the event that asked for a plan to the plan")
                .serviceLevelObjectives(SECONDS)
                .register(registry);
        gap = DistributionSummary.builder("fleetmend.plan.gap")
                .description("How far below its bound a plan may be, as a share")
                .serviceLevelObjectives(0.001, 0.01, 0.05, 0.2)
                .register(registry);
    }

    void applied(Applied.Outcome outcome) {
        requireNonNull(events.get(outcome)).increment();
    }

    void rejected(Reason reason) {
        requireNonNull(rejections.get(reason)).increment();
    }

    void gap() {
        gaps.increment();
    }

    void rerouted() {
        rerouted.increment();
    }

    void missed(long breaks) {
        missed.increment((double) breaks);
    }

    void published(Solved solved, Instant now) {
        PlanHeadline plan = solved.revision().headline();
        requireNonNull(plans.get(plan.fallback() ? "fallback" : plan.status())).increment();
        solve.record(solved.took());
        delay.record(Duration.between(solved.revision().job().askedAt(), now));
        gap.record(solved.gap());
    }
}
