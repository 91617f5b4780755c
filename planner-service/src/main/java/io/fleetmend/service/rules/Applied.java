package io.fleetmend.service.rules;

import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an event did, and what the caller must now do about it.
 *
 * @param job a revision that was frozen and is to be solved
 * @param schedules the ids of those that changed, or whose breaks may now be due at another time
 * @param missed a scheduled break that was over before it could be planned
 * @param notices what went wrong although the event stands, to be reported as conflicts
 */
public record Applied(
        Outcome outcome,
        @Nullable Job job,
        List<String> schedules,
        @Nullable Break missed,
        List<String> notices) {
    static final Applied DUPLICATE = new Applied(Outcome.DUPLICATE, null, List.of(), null, List.of());

    /** How an event that was not rejected ended. */
    public enum Outcome {
        APPLIED,
        /** Newer knowledge stood, so the fleet is as it was. */
        LATE,
        /** It repeats an earlier one. Its transaction must be dropped. */
        DUPLICATE
    }
}
