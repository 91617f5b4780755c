/**
 * The reliability model that the solver, the service and the simulator share. Only the verifier has its own, so that a
 * mistake here is caught.
 */
@NullMarked
package io.fleetmend.core.internal.reliability;

import org.jspecify.annotations.NullMarked;
