/**
 * A simplex method for linear programs with few shared rows and many groups, each of which divides its size among its
 * own columns. It knows nothing of fleets.
 */
@NullMarked
package io.fleetmend.core.internal.solver.simplex;

import org.jspecify.annotations.NullMarked;
