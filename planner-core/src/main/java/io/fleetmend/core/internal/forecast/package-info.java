/**
 * What a fleet will need over its coming missions. Many futures are flown on plain arrays, each break planned by the
 * planner's prices with greedy steps and pooled minutes, since the full search would take minutes for each future.
 */
@NullMarked
package io.fleetmend.core.internal.forecast;

import org.jspecify.annotations.NullMarked;
