package io.fleetmend.service.query;

import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.state.ExpectedDelivery;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A fleet as it is now, with its coming breaks put on the calendar, for a forecast.
 *
 * @param problem whose outlook has every delivery that is expected within those missions
 * @param scheduled false if no series of breaks tells how far apart they are
 * @param deliveries those that were announced by events
 */
public record Prospect(
        Problem problem,
        Map<String, Fit> fits,
        Instant firstBreak,
        Duration apart,
        boolean scheduled,
        List<ExpectedDelivery> deliveries) {
    private static final double MOST_DAYS = 3_650;
    private static final double DAY_SECONDS = 86_400;

    public static Optional<Prospect> of(FleetQueries queries, String fleet, int missions, Instant now) {
        return queries.fleet(fleet)
                .flatMap(view -> queries.statement(fleet)
                        .map(stated -> of(
                                view,
                                stated.problem().outlook(),
                                fits(queries, fleet, view.problem()),
                                missions,
                                now)));
    }

    private static Prospect of(
            FleetView view, @Nullable Outlook stated, Map<String, Fit> fits, int missions, Instant now) {
        Problem problem = view.problem();
        double breaksASecond = view.upcoming().stream()
                .map(UpcomingBreak::everySeconds)
                .filter(Objects::nonNull)
                .mapToDouble(seconds -> 1.0 / seconds)
                .sum();
        double days = problem.mission().days() > 0 ? Math.min(problem.mission().days(), MOST_DAYS) : 1;
        Duration apart =
                Duration.ofSeconds(Math.max(1, Math.round(breaksASecond > 0 ? 1 / breaksASecond : days * DAY_SECONDS)));
        boolean known = !view.upcoming().isEmpty();
        Instant first = known ? view.upcoming().get(0).start() : now.truncatedTo(ChronoUnit.SECONDS);
        // A fleet on its own clock may have its next break in the past. Where that break is only taken to be now, a
        // delivery that was announced for it a moment ago is not overdue.
        Instant overdueBefore = known ? Collections.min(List.of(now, first)) : first.minus(apart);

        List<Outlook.Delivery> deliveries = new ArrayList<>(stated == null ? List.of() : stated.deliveries());
        List<String> types = problem.partTypes().stream().map(PartType::id).toList();
        for (ExpectedDelivery delivery : view.deliveries()) {
            // It serves the first break that starts once it is there. One that is overdue is hoped for by the second.
            long early = Duration.between(delivery.expectedAt(), first).toSeconds();
            long after = delivery.expectedAt().isBefore(overdueBefore)
                    ? 1
                    : Math.max(0, -Math.floorDiv(early, apart.toSeconds()));
            Map<String, Integer> spares = new TreeMap<>(delivery.spares());
            spares.keySet().retainAll(types);
            deliveries.add(new Outlook.Delivery((int) Math.min(Limits.MISSIONS, after), spares));
        }
        Outlook planned = problem.outlook();
        Outlook outlook = new Outlook(
                Math.max(missions, planned == null ? 1 : planned.missions()),
                deliveries,
                stated == null || stated.goesOn());
        return new Prospect(problem.withOutlook(outlook), fits, first, apart, breaksASecond > 0, view.deliveries());
    }

    private static Map<String, Fit> fits(FleetQueries queries, String fleet, Problem problem) {
        var lives = queries.livesToFit(fleet);
        return problem.partTypes().stream()
                .collect(Collectors.toMap(
                        PartType::id,
                        type -> WeibullFit.of(
                                lives.getOrDefault(type.id(), List.of()),
                                type.life().shape())));
    }

    public double daysApart() {
        return apart.toSeconds() / DAY_SECONDS;
    }

    /** The start of the break that follows this many missions. */
    public Instant breakAfter(int missions) {
        return firstBreak.plus(apart.multipliedBy(missions));
    }

    /** Whether the definition, the new parts, the orders and the breaks' spacing are the same. Ages may have moved. */
    public boolean hasTermsOf(Prospect other) {
        return terms().equals(other.terms()) && deliveries.equals(other.deliveries) && apart.equals(other.apart);
    }

    private Problem terms() {
        return problem.toBuilder()
                .systems(List.of())
                .outlook(null)
                .partTypes(problem.partTypes().stream()
                        .map(type -> type.withStock(type.spares(), List.of()))
                        .toList())
                .build();
    }
}
