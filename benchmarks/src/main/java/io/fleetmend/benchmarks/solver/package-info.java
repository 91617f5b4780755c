/**
 * The solver's benchmarks: named fleets, timed runs of Fleetmend and its peers on them, and the tables of
 * docs/benchmarks.md.
 */
@NullMarked
package io.fleetmend.benchmarks.solver;

import org.jspecify.annotations.NullMarked;
