package io.fleetmend.service.html;

import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The shortages that a purchase list does not prevent. Without these, an empty list would read as "all is well". */
public final class ForecastWarnings {
    private static final int MOST_NAMED = 5;

    private ForecastWarnings() {}

    /** Whole sentences. */
    public static List<String> of(Problem problem, Question question, Forecast forecast) {
        List<String> warnings = new ArrayList<>();
        boolean shortBudget = forecast.coveredMissions() < question.missions() || forecast.chance() < question.chance();
        if (shortBudget) {
            warnings.add(
                    forecast.purchases().isEmpty()
                            ? "The budget is too small for any order."
                            : "The budget is too small for all that is needed, so the list is for a lower chance or fewer missions.");
        }
        Map<String, PartType> types =
                problem.partTypes().stream().collect(Collectors.toMap(PartType::id, type -> type));
        Set<String> listed =
                forecast.purchases().stream().map(Forecast.Purchase::partType).collect(Collectors.toSet());
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (Forecast.Part part : forecast.partTypes()) {
            if (1 - part.runOutChance() < question.chance() && !listed.contains(part.partType())) {
                Integer lead =
                        Objects.requireNonNull(types.get(part.partType())).resupplyMissions();
                String reason = lead == null
                        ? "To get orders, give each a price and resupplyMissions."
                        : lead >= question.missions()
                                ? "An order would come after these missions; look further ahead."
                                : shortBudget ? "The budget leaves nothing for them." : "No order could come in time.";
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(part.partType());
            }
        }
        byReason.forEach((reason, names) ->
                warnings.add("May run out, with no order on the list: " + named(names) + ". " + reason));
        List<String> early = forecast.purchases().stream()
                .filter(Forecast.Purchase::late)
                .map(Forecast.Purchase::partType)
                .toList();
        if (!early.isEmpty()) {
            warnings.add("May run out before an order of today could arrive: " + named(early) + ".");
        }
        return warnings;
    }

    private static String named(List<String> names) {
        return names.stream().limit(MOST_NAMED).map(NearestName::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
