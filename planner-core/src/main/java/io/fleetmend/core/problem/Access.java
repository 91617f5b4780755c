package io.fleetmend.core.problem;

import org.jspecify.annotations.Nullable;

/**
 * A cover that every system has. It is opened before work behind it and closed before the system flies.
 *
 * @param access the outer cover that this one sits behind
 */
public record Access(
        String id,
        int openMinutes,
        int closeMinutes,
        @Nullable String access,
        Labour labour) {}
