package io.fleetmend.service.exchange;

import io.fleetmend.service.query.FlightView;
import io.fleetmend.service.query.Statement;
import java.time.Instant;
import java.util.List;

/** Every view. A new one is a constant here and an entry in {@link #ALL}. */
public final class Views {
    /** The question of a view that needs only the fleet. */
    public record Whole() {}

    /** Both ends are inclusive. */
    public record Span(Instant from, Instant until) {}

    /** Voided and replaced ones included. */
    public record Flights(List<FlightView> flights) {}

    /** The fleet as it stands. */
    public static final View<Whole, Statement> STATEMENT =
            new View<>("statement", Whole.class, Statement.class, (queries, fleet, all) -> queries.statement(fleet));

    /** The flights on record that landed in a span. */
    public static final View<Span, Flights> FLIGHTS = new View<>(
            "flights",
            Span.class,
            Flights.class,
            (queries, fleet, span) -> queries.summary(fleet)
                    .map(known -> new Flights(queries.flights(fleet, span.from(), span.until()))));

    static final List<View<?, ?>> ALL = List.of(STATEMENT, FLIGHTS);

    private Views() {}
}
