/**
 * What is known at the start of a break: the fleet, its stock, its crew and the goal. Every record is immutable, and a
 * problem is valid from construction.
 */
@NullMarked
package io.fleetmend.core.problem;

import org.jspecify.annotations.NullMarked;
