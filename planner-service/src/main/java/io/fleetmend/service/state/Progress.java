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
 * @param closed the next mission or a new inventory has begun, so nothing is this break's concern
 * @param replanWanted the reason for another revision, which waits for the one being solved
 * @param closedBy the id of the event that closed it
 * @param frozenBy the number of the event that asked for the latest revision
 * @param crewNews when each technician last joined or left
 */
public record Progress(
        int frozen,
        int published,
        int minute,
        int tasks,
        Map<String, Integer> departures,
        boolean startsReported,
        boolean closed,
        @Nullable String replanWanted,
        @Nullable String closedBy,
        long frozenBy,
        @Nullable Map<String, Stamp> crewNews) {

    public static final Progress NONE = new Progress(0, 0, 0, 0, Map.of(), false, false, null, null, 0, null);

    public boolean solving() {
        return frozen > published;
    }

    public Progress at(int now) {
        return new Progress(
                frozen,
                published,
                now,
                tasks,
                departures,
                startsReported,
                closed,
                replanWanted,
                closedBy,
                frozenBy,
                crewNews);
    }

    public Progress withAnotherRevision(long by) {
        return new Progress(
                frozen + 1, published, minute, tasks, departures, startsReported, closed, null, closedBy, by, crewNews);
    }

    public Progress withPublished(int taskIds) {
        return new Progress(
                frozen,
                frozen,
                minute,
                taskIds,
                departures,
                startsReported,
                closed,
                null,
                closedBy,
                frozenBy,
                crewNews);
    }

    /** A null minute brings the technician back. Older news than the latest changes nothing. */
    public Progress withDeparture(String technician, @Nullable Integer leftAt, Stamp at) {
        Map<String, Stamp> news = new TreeMap<>(requireNonNullElse(crewNews, Map.of()));
        if (!news.merge(technician, at, Stamp::orLater).equals(at)) {
            return this;
        }
        Map<String, Integer> changed = new TreeMap<>(departures);
        changed.compute(technician, (id, before) -> leftAt == null ? null : requireNonNullElse(before, leftAt));
        return new Progress(
                frozen,
                published,
                minute,
                tasks,
                changed,
                startsReported,
                closed,
                replanWanted,
                closedBy,
                frozenBy,
                news);
    }

    public Progress withStartsReported() {
        return new Progress(
                frozen, published, minute, tasks, departures, true, closed, replanWanted, closedBy, frozenBy, crewNews);
    }

    /** A null opens it again. */
    public Progress withClosedBy(@Nullable String eventId) {
        return new Progress(
                frozen,
                published,
                minute,
                tasks,
                departures,
                startsReported,
                eventId != null,
                replanWanted,
                eventId,
                frozenBy,
                crewNews);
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
                requireNonNullElse(replanWanted, reason),
                closedBy,
                frozenBy,
                crewNews);
    }
}
