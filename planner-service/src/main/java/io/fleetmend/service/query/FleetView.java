package io.fleetmend.service.query;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.state.ExpectedDelivery;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fleet as it is now.
 *
 * @param problem what its next break would be planned from
 * @param upcoming the next break of each schedule, the earliest first
 */
public record FleetView(
        Problem problem,
        @Nullable Instant oldestReading,
        @Nullable Instant newestReading,
        boolean ownClock,
        List<UpcomingBreak> upcoming,
        List<ExpectedDelivery> deliveries) {}
