/**
 * The mission cycle: a simulated fleet reports what happens to it as events, waits for each plan, carries it out and
 * flies.
 */
@NullMarked
package io.fleetmend.simulator;

import org.jspecify.annotations.NullMarked;
