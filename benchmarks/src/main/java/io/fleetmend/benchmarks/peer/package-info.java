/**
 * The other ways to plan a break that Fleetmend is measured against. They share no code with its solver, and all of
 * them maximize the ready count and then the expected survivors.
 */
@NullMarked
package io.fleetmend.benchmarks.peer;

import org.jspecify.annotations.NullMarked;
