/**
 * Branch and bound for small problems: first over who flies, with the relaxation solved at each node, then over the
 * source of each slot. It proves a plan optimal or finds a better one.
 */
@NullMarked
package io.fleetmend.core.internal.solver.exact;

import org.jspecify.annotations.NullMarked;
