/** Scenario files: which fleets fly which missions, and what goes wrong on the way. */
@NullMarked
package io.fleetmend.simulator.scenario;

import org.jspecify.annotations.NullMarked;
