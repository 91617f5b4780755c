/**
 * The relaxation: a linear program in which systems and shifts may be split among their choices. Its prices prove the
 * bound, steer the searches and say what is worth adding, and its split plan is where a dive starts.
 */
@NullMarked
package io.fleetmend.core.internal.solver.bound;

import org.jspecify.annotations.NullMarked;
