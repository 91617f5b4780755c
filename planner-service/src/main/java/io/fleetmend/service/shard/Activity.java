package io.fleetmend.service.shard;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What this instance has seen of a fleet since it took the partition.
 *
 * @param version differs after any change to the fleet, its jobs or its plans
 */
public record Activity(long version, @Nullable Instant lastEventAt) {}
