package io.fleetmend.core.internal.solver.timetable;

import org.jspecify.annotations.Nullable;

/** Where a scheduler may look first: shifts that were packed for the work, and the timetable of similar work. */
public record Hint(@Nullable Shifts shifts, @Nullable Timetable similar) {
    public static final Hint NONE = new Hint(null, null);
}
