package io.fleetmend.core.internal.solver.instance;

import org.jspecify.annotations.Nullable;

/**
 * A kind of work. Tasks of one job differ only in where they are done.
 *
 * @param release no task can start earlier, since covers must be opened first; inclusive
 * @param deadline no task can end later, since covers must be closed afterwards; exclusive
 * @param qualified the technicians who have the skill, in rising order
 */
@SuppressWarnings("ArrayRecordComponent") // read in hot loops, never compared
public record Job(
        int minutes,
        int crew,
        int release,
        int deadline,
        @Nullable String skill,
        int[] qualified) {

    /** In technician-minutes. */
    public long work() {
        return (long) minutes * crew;
    }
}
