/**
 * Plans from the relaxation. A dive turns its split plan into a real one, a part at a time, and solves the rest again
 * after each part. Taking a plan partly apart and diving again improves it.
 */
@NullMarked
package io.fleetmend.core.internal.solver.dive;

import org.jspecify.annotations.NullMarked;
