package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;

/** What a search over the order of tasks lowers. */
interface OrderCost {
    /** Of the layout that the order has just tried. */
    double ofTried(Budget budget);

    /** The last layout is the one to go on from. */
    default void keep() {}

    /** The size of a change that is worth a risk at the start of a search. */
    double temperature();
}
