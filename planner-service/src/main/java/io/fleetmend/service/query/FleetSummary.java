package io.fleetmend.service.query;

import io.fleetmend.service.state.Gap;
import io.fleetmend.service.state.PlanHeadline;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A fleet at a glance.
 *
 * @param lastEventAt null if it has had none since this instance took it over
 * @param version differs after any change to the fleet, its jobs or its plans
 */
public record FleetSummary(
        String id,
        int systems,
        @Nullable PlanHeadline latestPlan,
        @Nullable Instant nextBreak,
        @Nullable Instant lastEventAt,
        long version,
        @Nullable Gap gap) {}
