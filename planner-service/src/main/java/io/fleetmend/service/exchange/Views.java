package io.fleetmend.service.exchange;

import io.fleetmend.core.problem.Problem;
import java.util.List;

/** Every view. A new one is a constant here and an entry in {@link #ALL}. */
public final class Views {
    /** The question of a view that needs only the fleet. */
    public record Whole() {}

    /** What the fleet's next break would be planned from. */
    public static final View<Whole, Problem> PROBLEM = new View<>(
            "problem",
            Whole.class,
            Problem.class,
            (queries, fleet, all) -> queries.fleet(fleet).map(view -> view.problem()));

    static final List<View<?, ?>> ALL = List.of(PROBLEM);

    private Views() {}
}
