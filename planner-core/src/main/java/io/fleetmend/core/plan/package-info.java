/** What the planner answers: the tasks, the state of each system after them, the bound and the explanation. */
@NullMarked
package io.fleetmend.core.plan;

import org.jspecify.annotations.NullMarked;
