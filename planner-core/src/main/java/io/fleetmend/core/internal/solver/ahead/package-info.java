/** Inspections that are done before they are due, so that a later break is not swamped. */
@NullMarked
package io.fleetmend.core.internal.solver.ahead;

import org.jspecify.annotations.NullMarked;
