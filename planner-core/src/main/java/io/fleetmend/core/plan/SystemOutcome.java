package io.fleetmend.core.plan;

import io.fleetmend.core.internal.form.Property;
import org.jspecify.annotations.Nullable;

/**
 * One system after the break.
 *
 * @param readyAtMinute when its last task ends, 0 if it has none; null when it is not ready
 * @param grounding why it is not ready; null when it is
 */
public record SystemOutcome(
        String id,
        @Property(absent = "false", always = true) boolean ready,
        double reliability,
        double reliabilityBefore,
        @Nullable Integer readyAtMinute,
        @Nullable Grounding grounding) {}
