package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.simplex.Column;

/** A column in which a system stays down and gives parts. */
public final class Sale extends Column {
    /** The covers that are open for it. */
    public final long covers;

    Sale(double value, Rows rows, long covers) {
        super(value, rows.draftedRows(), rows.takeAmounts());
        this.covers = covers;
    }
}
