/** The entry to planning: {@link io.fleetmend.core.Planner} turns a problem into a verified plan. */
@NullMarked
package io.fleetmend.core;

import org.jspecify.annotations.NullMarked;
