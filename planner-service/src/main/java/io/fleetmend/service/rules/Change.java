package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Timeline;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.Reach;
import io.fleetmend.service.state.Schedule;
import io.fleetmend.service.state.Signature;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One event being applied: the fleet's state, the event's place in the record, and its effects so far. */
final class Change {
    /** A time further ahead of the record's own timestamp comes from a broken clock. */
    private static final Duration WILD = Duration.ofMinutes(5);

    private final FleetState fleet;
    private final FleetEvent event;
    private final Instant arrival;
    private final long offset;
    private final boolean ownClock;

    /** 0 if the event has none that can be trusted. */
    private final long time;

    private final Stamp stamp;
    private @Nullable Definition definition;
    private @Nullable Timeline timeline;
    private @Nullable Locator locator = Locator.FINAL;
    private Applied.Outcome outcome = Applied.Outcome.APPLIED;
    private @Nullable Job job;
    private @Nullable Break missed;
    private final List<String> schedules = new ArrayList<>(0);
    private final List<String> notices = new ArrayList<>(0);

    Change(FleetState fleet, FleetEvent event, Instant arrival, long offset) {
        this.fleet = fleet;
        this.event = event;
        this.arrival = arrival;
        this.offset = offset;
        definition = fleet.definition();
        ownClock = event.getFleetDefined() != null
                ? event.getFleetDefined().getOwnClock()
                : definition != null && definition.ownClock();
        Instant stated = event.getTime();
        if (stated == null) {
            time = ownClock ? 0 : arrival.toEpochMilli();
        } else {
            time = stated.toEpochMilli() - arrival.toEpochMilli() > WILD.toMillis() ? 0 : stated.toEpochMilli();
        }
        Reach reach = fleet.reach().afterEvent(time);
        fleet.put(reach);
        // Without a time it follows all that is on record, and is before whatever is dated later than that.
        stamp = Stamp.of(time == 0 ? reach.newest() : time, reach.events());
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

    Stamp stamp() {
        return stamp;
    }

    /** Whether the event states a time that can be trusted. */
    boolean dated() {
        return time != 0 && event.getTime() != null;
    }

    /** What the fleet's clock showed; null if the fleet has its own and the event does not say. */
    @Nullable
    Instant clock() {
        if (ownClock) {
            return event.getTime();
        }
        return time == 0 ? arrival : Instant.ofEpochMilli(time);
    }

    Instant when() {
        return requireNonNullElse(clock(), arrival);
    }

    boolean signed() {
        return event.getReportedBy() != null || event.getNote() != null || event.getImportId() != null;
    }

    Signature signature() {
        return new Signature(event.getId(), when(), event.getReportedBy(), event.getNote(), event.getImportId());
    }

    /** The present one, whatever the event's time. */
    Definition definition() {
        if (definition == null) {
            throw Checks.unknown("fleet", fleet.id(), "send fleetDefined first");
        }
        return definition;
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

    /** Puts the event's deed into the record, with all that follows from it. */
    void record(Deed deed) {
        record(stamp, deed);
    }

    void record(Stamp at, Deed deed) {
        timeline().add(at, signature(), deed);
        keptAs(new Locator(Locator.Kind.FACT, "", at));
        settle();
    }

    Timeline timeline() {
        if (timeline == null) {
            timeline = new Timeline(fleet, Deeds.ALL);
        }
        return timeline;
    }

    /** Ends the changes to the record. Later facts that no longer hold become notices. */
    void settle() {
        settle(upset -> {
            if (upset.lapse() != null) {
                notice("it was applied, and " + Deeds.name(upset)
                        + " cannot then have happened and has stopped counting: " + upset.lapse()
                        + ". Void whichever of the two is wrong");
            }
        });
    }

    void settle(Consumer<Timeline.Upset> upsets) {
        if (timeline == null) {
            return;
        }
        Tally before = fleet.tally();
        timeline.settle();
        definition = fleet.definition();
        timeline.upsets().forEach(upsets);
        FleetRules.checkWhole(this, before, timeline.formerStates());
        if (timeline.changedNothing()) {
            outcome = Applied.Outcome.LATE;
        }
    }

    /** Whether the event has changed the present state of any subject of this kind. */
    boolean changedSome(Subject.Kind kind) {
        return timeline().formerStates().entrySet().stream()
                .anyMatch(was -> was.getKey().kind() == kind
                        && !Objects.equals(was.getValue().orElse(null), fleet.present(was.getKey())));
    }

    /** A null says that the event's id need not be remembered. */
    void keptAs(@Nullable Locator where) {
        locator = where;
    }

    @Nullable
    Locator locator() {
        return locator;
    }

    void ends(Applied.Outcome as) {
        outcome = as;
    }

    void notice(String text) {
        notices.add(text);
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
        return new Applied(outcome, job, schedules, missed, notices);
    }
}
