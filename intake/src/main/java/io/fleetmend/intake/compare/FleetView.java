package io.fleetmend.intake.compare;

import io.fleetmend.core.problem.Problem;
import java.util.List;

/**
 * A fleet as the service knows it.
 *
 * @param flights all reports in the {@link Comparison#window}, voided and replaced ones included
 */
public record FleetView(Problem problem, List<RecordedFlight> flights) {}
