package io.fleetmend.core.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member of the crew.
 *
 * @param fromMinute start of the shift, inclusive
 * @param untilMinute end of the shift, exclusive; null for the end of the break
 */
public record Technician(
        String id,
        List<String> skills,
        int fromMinute,
        @Nullable Integer untilMinute) {

    public Technician {
        skills = List.copyOf(skills);
    }

    /** Someone with no special skill who is there for the whole break. */
    public static Technician of(String id) {
        return new Technician(id, List.of(), 0, null);
    }
}
