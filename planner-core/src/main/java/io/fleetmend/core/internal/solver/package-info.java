/**
 * The search for a goal. It alternates the relaxation, dives, annealing and the exact search with growing effort,
 * until the plan is proven or the budget is spent.
 */
@NullMarked
package io.fleetmend.core.internal.solver;

import org.jspecify.annotations.NullMarked;
