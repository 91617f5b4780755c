package io.fleetmend.service.upload;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.compare.Comparison;
import io.fleetmend.service.query.FlightView;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What an upload is compared with.
 *
 * @param gone the systems that were retired or lost
 * @param choices those that earlier uploads left
 * @param hasEvent whether an event with this id is on record
 */
public record FleetOnRecord(
        Problem problem,
        List<String> gone,
        Map<String, String> choices,
        Function<Comparison.Window, List<FlightView>> flights,
        Predicate<String> hasEvent) {}
