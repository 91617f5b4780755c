package io.fleetmend.service.state;

import java.time.Instant;

/**
 * A frozen revision that has no plan yet. Its {@link Snapshot} stays in the store until a solver is free.
 *
 * @param deadline when the crew needs the plan
 * @param askedAt when the event that asked for it reached the broker
 */
public record Job(String fleet, long breakNumber, String breakId, int revision, Instant deadline, Instant askedAt) {}
