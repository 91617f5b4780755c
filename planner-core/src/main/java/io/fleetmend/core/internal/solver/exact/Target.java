package io.fleetmend.core.internal.solver.exact;

import org.jspecify.annotations.Nullable;

/**
 * What an exhaustive search looks for: plans with exactly this many ready systems, each within the cap.
 *
 * @param valueToBeat the best plan must have more value than this; null when any plan will do
 */
public record Target(int count, double cap, @Nullable Double valueToBeat) {}
