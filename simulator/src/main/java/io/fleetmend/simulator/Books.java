package io.fleetmend.simulator;

import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a campaign spends. A part is paid for when it is ordered, and one from the opening stock when it is used. */
final class Books {
    private final @Nullable Costs costs;
    private final List<PartType> types;
    private final Map<String, Long> bought = new HashMap<>();
    private final Map<String, Long> used = new HashMap<>();
    private double partsSoFar;

    Books(Problem start) {
        costs = start.costs();
        types = start.partTypes();
    }

    void buy(String type, int parts) {
        bought.merge(type, (long) parts, Long::sum);
    }

    void use(String type) {
        used.merge(type, 1L, Long::sum);
    }

    /** The cost of a break and its mission; 0 without costs. */
    double close(long labourMinutes, int lostSorties) {
        double before = partsSoFar;
        partsSoFar = types.stream()
                .mapToDouble(type -> Objects.requireNonNullElse(type.price(), 0.0)
                        * Math.max(bought.getOrDefault(type.id(), 0L), used.getOrDefault(type.id(), 0L)))
                .sum();
        return costs == null
                ? 0
                : partsSoFar - before + costs.labourPerHour() * labourMinutes / 60 + costs.lostSortie() * lostSorties;
    }
}
