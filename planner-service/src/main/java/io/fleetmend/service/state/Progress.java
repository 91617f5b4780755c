package io.fleetmend.service.state;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How far a break has come.
 *
 * @param frozen the latest revision that was asked for
 * @param published the latest revision that went out; one less than {@code frozen} while the solver works
 * @param minute the latest minute of the break that any event has shown
 * @param tasks how many task ids were given out
 * @param departures the minute at which each technician left
 * @param startsReported whether the crew reports the starts of tasks
 * @param closed the next mission or a new inventory has begun, so a fault is no longer this break's concern
 * @param replanWanted the reason for another revision, which waits for the one being solved
 */
public record Progress(
        int frozen,
        int published,
        int minute,
        int tasks,
        Map<String, Integer> departures,
        boolean startsReported,
        boolean closed,
        @Nullable String replanWanted) {

    public static final Progress NONE = new Progress(0, 0, 0, 0, Map.of(), false, false, null);

    public boolean solving() {
        return frozen > published;
    }

    public Progress at(int now) {
        return new Progress(frozen, published, now, tasks, departures, startsReported, closed, replanWanted);
    }

    public Progress withAnotherRevision() {
        return new Progress(frozen + 1, published, minute, tasks, departures, startsReported, closed, null);
    }

    public Progress withPublished(int taskIds) {
        return new Progress(frozen, frozen, minute, taskIds, departures, startsReported, closed, null);
    }

    /** A null minute brings the technician back. */
    public Progress withDeparture(String technician, @Nullable Integer leftAt) {
        Map<String, Integer> changed = new TreeMap<>(departures);
        changed.compute(technician, (id, before) -> leftAt == null ? null : requireNonNullElse(before, leftAt));
        return new Progress(frozen, published, minute, tasks, changed, startsReported, closed, replanWanted);
    }

    public Progress withStartsReported() {
        return new Progress(frozen, published, minute, tasks, departures, true, closed, replanWanted);
    }

    public Progress withClosed() {
        return new Progress(frozen, published, minute, tasks, departures, startsReported, true, replanWanted);
    }

    public Progress wanting(String reason) {
        return new Progress(
                frozen,
                published,
                minute,
                tasks,
                departures,
                startsReported,
                closed,
                requireNonNullElse(replanWanted, reason));
    }
}
