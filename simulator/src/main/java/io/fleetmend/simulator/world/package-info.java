/**
 * The physical fleet, which the planner never sees: parts with hidden lifetimes, the shelf, and a crew that works
 * through a plan.
 */
@NullMarked
package io.fleetmend.simulator.world;

import org.jspecify.annotations.NullMarked;
