package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.Progress;
import io.fleetmend.service.state.Revision;
import io.fleetmend.service.state.Schedule;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starting a break, planning it again, and taking in its plans. A break has at most one revision being solved. */
public final class BreakRules {
    static final String EARLIER_WORK = "work went ahead that the latest revision does not have";

    private static final int MOST_WAITING_BREAKS = 100;

    private BreakRules() {}

    static void start(Change change, BreakStarted event) {
        Checks.name(event.getBreakId(), "breakId");
        Checks.time(event.getStart(), "start");
        FleetState fleet = change.fleet();
        Instant start = requireNonNullElse(event.getStart(), change.when());
        Schedule schedule = ScheduleRules.consume(change, event, start);
        boolean repeated = fleet.breaks().get(event.getBreakId()) != null;
        if (event.getScheduleId() != null && (schedule == null || repeated)) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        if (repeated) {
            throw Checks.conflict("break " + NearestName.quote(event.getBreakId())
                    + " has started before; use another breakId, or send replanRequested");
        }
        Checks.atMost(fleet.breaks().waitingJobs() + 1L, MOST_WAITING_BREAKS, "breaks waiting for the solver");

        Definition definition = change.definition();
        Mission mission = requireNonNullElse(
                schedule == null ? null : schedule.mission(),
                definition.problem().mission());
        int minutes =
                schedule == null ? definition.problem().breakMinutes() : ScheduleRules.minutes(schedule, definition);
        Break started = new Break(
                event.getBreakId(),
                fleet.tally().breaks() + 1,
                start,
                requireNonNullElse(event.getMinutes(), minutes),
                event.getMission() == null ? mission : Specs.toCore(event.getMission()),
                Outlooks.at(fleet, definition, start, schedule != null),
                0);
        Checks.whole(started.minutes(), 0, Limits.MINUTES, "minutes");
        Checks.whole(event.getElapsedMinutes(), 0, started.minutes(), "elapsedMinutes");
        fleet.put(fleet.tally().withAnotherBreak(started.id()));
        fleet.breaks().add(started);
        fleet.breaks().put(started.id(), Progress.NONE.at(event.getElapsedMinutes()));
        Freezer.freeze(change, started, null);
    }

    static void replan(Change change, ReplanRequested event) {
        Break latest = latest(change);
        String named = event.getBreakId();
        if (latest == null) {
            throw Checks.conflict("the fleet has had no break; send breakStarted");
        }
        if (named != null && !named.equals(latest.id())) {
            throw Checks.conflict("break " + NearestName.quote(named) + " is not the latest; only "
                    + NearestName.quote(latest.id()) + " can be planned again");
        }
        Checks.whole(event.getMinute(), 0, Limits.MINUTES, "minute");
        int minute = requireNonNullElse(event.getMinute(), minute(change, latest));
        if (minute >= latest.minutes()) {
            throw Checks.conflict(
                    "break " + NearestName.quote(latest.id()) + " is over; send breakStarted for a new one");
        }
        BreakState breaks = change.fleet().breaks();
        if (breaks.progress(latest.id()).closed()) {
            throw Checks.conflict("a mission was flown or an inventory begun since break "
                    + NearestName.quote(latest.id()) + " started; send breakStarted for a new one");
        }
        breaks.put(latest.id(), breaks.progress(latest.id()).at(minute));
        if (event.getOutlookMissions() != null) {
            Checks.whole(event.getOutlookMissions(), 1, Limits.MISSIONS, "outlookMissions");
            latest = latest.withOutlook(
                    Outlooks.lasting(change.fleet(), change.definition(), latest, event.getOutlookMissions()));
            breaks.replace(latest);
        }
        revise(change, latest, requireNonNullElse(Checks.cut(event.getReason()), "requested"));
    }

    /** Something has spoilt the plan of the break under way, if there is one. */
    static void disturb(Change change, String reason) {
        Break current = current(change);
        if (current == null || !change.definition().autoReplan()) {
            return;
        }
        advance(change, current);
        try {
            revise(change, current, reason);
        } catch (RejectedEventException e) {
            change.notice("it was applied, but break " + NearestName.quote(current.id())
                    + " could not be planned again, so its plan is out of date: " + e.getMessage()
                    + ". Put that right and send replanRequested, or start a new break");
        }
    }

    private static void revise(Change change, Break current, String reason) {
        BreakState breaks = change.fleet().breaks();
        Progress progress = breaks.progress(current.id());
        if (progress.solving()) {
            breaks.put(current.id(), progress.wanting(reason));
        } else {
            Freezer.freeze(change, current, reason);
        }
    }

    /**
     * Stores a plan and its tasks. Returns the request to append if the break was disturbed while it was solved: only
     * an event in the log freezes a revision.
     */
    public static @Nullable FleetEvent publish(FleetState fleet, Revision revision) {
        Job job = revision.job();
        String id = job.breakId();
        BreakState breaks = fleet.breaks();
        breaks.publish(job, revision.plan(), revision.headline());
        for (TrackedTask task : revision.tasks()) {
            TrackedTask reported = job.revision() == 1 ? null : breaks.task(id, TrackedTask.id(task.number()));
            breaks.put(id, reported == null ? task : reported.in(task.revision(), task.task()));
        }
        Progress progress = breaks.progress(id);
        breaks.put(id, progress.withPublished(revision.taskIds()));

        String reason = progress.replanWanted();
        if (reason == null
                && requireNonNull(fleet.definition()).autoReplan()
                && revision.dropped().stream()
                        .map(task -> requireNonNull(breaks.task(id, task)).status())
                        .anyMatch(status -> status == TaskStatus.STARTED || status == TaskStatus.DONE)) {
            reason = EARLIER_WORK;
        }
        return reason == null || progress.closed() || !id.equals(fleet.tally().latestBreak())
                ? null
                : Events.of(
                        fleet.id(),
                        "fleetmend-replan-" + job.breakNumber() + "-" + job.revision(),
                        null,
                        new ReplanRequested(id, progress.minute(), reason));
    }

    /** The break that is under way at the event's time, or about to be. */
    static @Nullable Break current(Change change) {
        Break latest = latest(change);
        return latest == null
                        || change.fleet().breaks().progress(latest.id()).closed()
                        || minute(change, latest) >= latest.minutes()
                ? null
                : latest;
    }

    private static @Nullable Break latest(Change change) {
        String id = change.fleet().tally().latestBreak();
        return id == null ? null : change.fleet().breaks().get(id);
    }

    /** The first whole minute of the break that is not in the past. It never goes back. */
    static int minute(Change change, Break of) {
        return Math.max(change.fleet().breaks().progress(of.id()).minute(), minuteOfEvent(change, of));
    }

    /** The first whole minute of the break that is not before the event. */
    static int minuteOfEvent(Change change, Break of) {
        Instant now = change.clock();
        return now == null ? change.fleet().breaks().progress(of.id()).minute() : minuteAt(now, of);
    }

    private static int minuteAt(Instant time, Break of) {
        long begun = -Math.floorDiv(
                Duration.between(time, of.start()).toMillis(),
                Duration.ofMinutes(1).toMillis());
        return (int) Math.max(0, Math.min(begun, of.minutes()));
    }

    static void advance(Change change, Break current) {
        BreakState breaks = change.fleet().breaks();
        Progress progress = breaks.progress(current.id());
        int minute = minute(change, current);
        if (minute > progress.minute()) {
            breaks.put(current.id(), progress.at(minute));
        }
    }

    /**
     * A mission that began after the start of the latest break shows that the fleet has moved on. One from before it
     * makes the ages of its plan wrong, which matters if the break is still under way.
     */
    static void missionFlown(Change change, Instant began) {
        Break latest = latest(change);
        BreakState breaks = change.fleet().breaks();
        if (latest == null || breaks.progress(latest.id()).closed()) {
            return;
        }
        if (began.isAfter(latest.start())) {
            close(change);
        } else if (!change.definition().ownClock() && minuteAt(change.arrival(), latest) < latest.minutes()) {
            Progress progress = breaks.progress(latest.id());
            breaks.put(latest.id(), progress.at(Math.max(progress.minute(), minuteAt(change.arrival(), latest))));
            disturb(change, "a flight from before the break was logged");
        }
    }

    /** Events were voided. If one of them closed the latest break, it is open again. */
    static void voided(Change change, List<Locator> events, String reason) {
        Break latest = latest(change);
        if (latest == null) {
            return;
        }
        FleetState fleet = change.fleet();
        Progress progress = fleet.breaks().progress(latest.id());
        if (progress.closedBy() != null && events.contains(fleet.record().locate(progress.closedBy()))) {
            fleet.breaks().put(latest.id(), progress.withClosedBy(flightSince(fleet, latest.start())));
        }
        // A report that is undone before any revision has seen it leaves the plan as true as it was.
        boolean undone = events.stream().allMatch(event -> event.stamp().number() > progress.frozenBy())
                && change.changedSome(Subject.Kind.TASK);
        if (!undone) {
            disturb(change, reason);
        }
    }

    /** The id of some flight that counts and began after this time. */
    private static @Nullable String flightSince(FleetState fleet, Instant start) {
        return fleet.systemIds().stream()
                .flatMap(system ->
                        fleet.record().flights(system).between(Stamp.of(start.toEpochMilli(), 0), Stamp.END).stream())
                .map(Series.Dated::value)
                .filter(flight -> flight.credit() != null
                        && (flight.takeOff() == null || flight.takeOff().isAfter(start)))
                .map(flight -> flight.signature().eventId())
                .findFirst()
                .orElse(null);
    }

    /** Ends the latest break's revisions. */
    static void close(Change change) {
        Break latest = latest(change);
        BreakState breaks = change.fleet().breaks();
        if (latest != null && !breaks.progress(latest.id()).closed()) {
            breaks.put(latest.id(), breaks.progress(latest.id()).withClosedBy(change.eventId()));
        }
    }

    /** The fleet's problem with one break's terms. */
    static Problem problem(
            Problem fleet, Mission mission, int minutes, List<Technician> crew, @Nullable Outlook outlook) {
        return FleetRules.valid(
                () -> fleet.toBuilder()
                        .mission(mission)
                        .breakMinutes(minutes)
                        .technicians(crew)
                        .outlook(outlook)
                        .build(),
                path -> path.equals("breakMinutes") ? "minutes" : path);
    }
}
