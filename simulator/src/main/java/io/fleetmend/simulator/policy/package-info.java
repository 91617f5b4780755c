/** Ways to decide a break, the planner's and two rules of thumb, and their comparison over the same lifetimes. */
@NullMarked
package io.fleetmend.simulator.policy;

import org.jspecify.annotations.NullMarked;
