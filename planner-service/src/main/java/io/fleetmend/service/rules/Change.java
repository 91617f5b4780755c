package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.service.rules.Applied.Outcome;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.HistoryState;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One event being applied: the fleet's state, when the event counts as having happened, and its effects so far. */
final class Change {
    /** A time further ahead of the record's own timestamp comes from a broken clock. */
    private static final Duration WILD = Duration.ofMinutes(5);

    private final FleetState fleet;
    private final FleetEvent event;
    private final Instant arrival;
    private final long offset;
    private @Nullable Definition definition;
    private long time;
    private int written;
    private Outcome outcome = Outcome.APPLIED;
    private @Nullable Job job;
    private @Nullable Break missed;
    private final List<String> schedules = new ArrayList<>(0);

    Change(FleetState fleet, FleetEvent event, Instant arrival, long offset) {
        this(fleet, event, arrival, offset, fleet.definition());
        settleTime();
    }

    private Change(FleetState fleet, FleetEvent event, Instant arrival, long offset, @Nullable Definition definition) {
        this.fleet = fleet;
        this.event = event;
        this.arrival = arrival;
        this.offset = offset;
        this.definition = definition;
    }

    /** An undated change to a draft of the fleet. */
    Change on(FleetState draft) {
        return new Change(draft, event, arrival, offset, definition);
    }

    private void settleTime() {
        Instant stated = event.getTime();
        if (stated == null) {
            time = definition != null && definition.ownClock() ? 0 : arrival.toEpochMilli();
        } else {
            time = stated.toEpochMilli() - arrival.toEpochMilli() > WILD.toMillis() ? 0 : stated.toEpochMilli();
        }
    }

    FleetState fleet() {
        return fleet;
    }

    String eventId() {
        return event.getId();
    }

    long offset() {
        return offset;
    }

    Instant arrival() {
        return arrival;
    }

    /**
     * The time that orders this event among others, or 0 if it has none that can be trusted. Such an event is never
     * late and makes no other one late, so a wild time freezes nothing.
     */
    long time() {
        return time;
    }

    boolean isBefore(long known) {
        return time != 0 && time < known;
    }

    /** What the fleet's clock showed; null if the fleet has its own and the event does not say. */
    @Nullable
    Instant clock() {
        if (definition().ownClock()) {
            return event.getTime();
        }
        return time == 0 ? arrival : Instant.ofEpochMilli(time);
    }

    Instant when() {
        return requireNonNullElse(clock(), arrival);
    }

    boolean defined() {
        return definition != null;
    }

    Definition definition() {
        if (definition == null) {
            throw Checks.unknown("fleet", fleet.id(), "send fleetDefined first");
        }
        return definition;
    }

    void define(Definition changed) {
        definition = changed;
        fleet.put(changed);
        settleTime();
    }

    PartType partType(String id) {
        PartType type = definition().partType(id);
        if (type == null) {
            throw Checks.unknown(
                    "part type",
                    id,
                    NearestName.hint(
                            id,
                            definition().problem().partTypes().stream()
                                    .map(PartType::id)
                                    .toList()));
        }
        return type;
    }

    /** A new place for a history entry or a life record. */
    HistoryState.Position nextPosition() {
        return new HistoryState.Position(offset, written++);
    }

    boolean madeHistory() {
        return written > 0;
    }

    void ends(Outcome as) {
        outcome = as;
    }

    void froze(Job frozen) {
        job = frozen;
    }

    void missed(Break over) {
        missed = over;
    }

    void schedule(String id, @Nullable Schedule value) {
        fleet.putSchedule(id, value);
        schedules.add(id);
    }

    Applied result() {
        return new Applied(outcome, job, schedules, missed);
    }
}
