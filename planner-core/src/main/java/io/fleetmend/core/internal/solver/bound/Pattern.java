package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.simplex.Column;

/** A column in which a technician's shift holds these jobs. */
public final class Pattern extends Column {
    public final int[] jobs;

    private Pattern(Rows rows, int[] jobs) {
        super(0, rows.draftedRows(), rows.takeAmounts());
        this.jobs = jobs;
    }

    static Pattern of(Rows rows, int[] jobs) {
        for (int job : jobs) {
            rows.add(rows.firstSeat + job, -1);
        }
        return new Pattern(rows, jobs);
    }
}
