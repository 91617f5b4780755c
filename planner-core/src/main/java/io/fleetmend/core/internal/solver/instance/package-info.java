/**
 * A problem in the solver's terms: the table of options and the numbered slots, parts, jobs and resources, in an order
 * that does not depend on the order of the input's lists. Nothing here changes after construction, except a budget.
 */
@NullMarked
package io.fleetmend.core.internal.solver.instance;

import org.jspecify.annotations.NullMarked;
