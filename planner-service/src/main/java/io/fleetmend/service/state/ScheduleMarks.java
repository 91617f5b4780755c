package io.fleetmend.service.state;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * When a schedule was last spoken of, so that a late event does not undo a newer one.
 *
 * @param stated its latest definition, or the cancellation of all of it
 * @param skips the cancellations of single breaks since
 */
public record ScheduleMarks(Stamp stated, List<Skip> skips) {
    static final ScheduleMarks NONE = new ScheduleMarks(Stamp.NEVER, List.of());

    /** The break at this start was cancelled. */
    public record Skip(Stamp at, Instant start) {}

    public ScheduleMarks statedAt(Stamp at) {
        return new ScheduleMarks(
                at, skips.stream().filter(skip -> skip.at().isAfter(at)).toList());
    }

    /** Those of the breaks before {@code next} have done their work, and go. */
    public ScheduleMarks with(Skip added, Instant next) {
        return new ScheduleMarks(
                stated,
                Stream.concat(skips.stream().filter(skip -> !skip.start().isBefore(next)), Stream.of(added))
                        .toList());
    }
}
