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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A fleet as it is now, with its coming breaks put on the calendar, for a forecast.
 *
 * @param problem whose outlook has every delivery that is expected within those missions
 * @param scheduled false if no series of breaks tells how far apart they are
 */
public record Prospect(Problem problem, Map<String, Fit> fits, Instant firstBreak, Duration apart, boolean scheduled) {
    private static final double MOST_DAYS = 3_650;

    public static Optional<Prospect> of(FleetQueries queries, String fleet, int missions, Instant now) {
        return queries.fleet(fleet)
                .flatMap(view -> queries.statement(fleet).map(stated -> {
                    Optional<Long> seconds = view.upcoming().stream()
                            .map(UpcomingBreak::everySeconds)
                            .filter(Objects::nonNull)
                            .findFirst();
                    double days = view.problem().mission().days();
                    Duration apart = Duration.ofSeconds(seconds.orElse(Math.max(
                            1, (long) (Duration.ofDays(1).toSeconds() * (days > 0 ? Math.min(days, MOST_DAYS) : 1)))));
                    Instant first = view.upcoming().isEmpty()
                            ? now
                            : view.upcoming().get(0).start();
                    Outlook own = stated.problem().outlook();
                    List<Outlook.Delivery> deliveries = new ArrayList<>(own == null ? List.of() : own.deliveries());
                    for (ExpectedDelivery delivery : view.deliveries()) {
                        // It serves the first break that starts once it is there. One that is overdue is hoped for by
                        // the one after.
                        long after = delivery.expectedAt().isBefore(now)
                                ? 1
                                : Math.max(
                                        0,
                                        -Math.floorDiv(
                                                Duration.between(delivery.expectedAt(), first)
                                                        .toSeconds(),
                                                apart.toSeconds()));
                        Map<String, Integer> spares = new TreeMap<>(delivery.spares());
                        spares.keySet()
                                .retainAll(view.problem().partTypes().stream()
                                        .map(PartType::id)
                                        .toList());
                        deliveries.add(new Outlook.Delivery((int) Math.min(Limits.MISSIONS, after), spares));
                    }
                    Outlook planned = view.problem().outlook();
                    Outlook outlook = new Outlook(
                            Math.max(missions, planned == null ? 1 : planned.missions()),
                            deliveries,
                            own == null || own.goesOn());
                    return new Prospect(
                            view.problem().withOutlook(outlook),
                            fits(queries, fleet, view.problem()),
                            first,
                            apart,
                            seconds.isPresent());
                }));
    }

    private static Map<String, Fit> fits(FleetQueries queries, String fleet, Problem problem) {
        var lives = queries.lives(fleet);
        return problem.partTypes().stream()
                .collect(Collectors.toMap(
                        PartType::id,
                        type -> WeibullFit.of(
                                lives.getOrDefault(type.id(), List.of()).stream()
                                        .map(life -> new io.fleetmend.core.fit.LifeRecord(
                                                life.age(), life.failed(), 1, life.entryAge()))
                                        .toList(),
                                type.life().shape())));
    }

    public double daysApart() {
        return apart.toSeconds() / (double) Duration.ofDays(1).toSeconds();
    }
}
