/**
 * The local search, on OptaPlanner: one planning entity for each system, an incremental score, and moves made for this
 * problem. It anneals at a fixed ready count. Rows and floors may be broken at a price that starts from the
 * relaxation's and rises until they hold.
 */
@NullMarked
package io.fleetmend.core.internal.solver.anneal;

import org.jspecify.annotations.NullMarked;
