package io.fleetmend.core.internal.planning;

import io.fleetmend.core.plan.Explanation;
import org.jspecify.annotations.Nullable;

/**
 * Something that might be added.
 *
 * @param skill of the technicians, if any
 * @param amount technicians or minutes
 * @param spares by part type; empty for other resources
 * @param promise a rough gain in systems, good only for ranking
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Candidate(Explanation.Resource resource, @Nullable String skill, int amount, int[] spares, double promise) {}
