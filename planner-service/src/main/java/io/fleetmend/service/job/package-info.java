/**
 * From a frozen revision to a plan, away from the stream thread: a pool that takes the earliest deadline first, and a
 * fallback plan whenever the solver gives none.
 */
@NullMarked
package io.fleetmend.service.job;

import org.jspecify.annotations.NullMarked;
