/**
 * The Lagrangian relaxation. Systems are coupled only by labour, new spares and used parts; at given prices for these
 * each system is a small knapsack of its own. Any prices give a true bound, and good ones also guide the search.
 */
@NullMarked
package io.fleetmend.core.internal.solver.bound;

import org.jspecify.annotations.NullMarked;
