package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.BreakCancelled;
import io.fleetmend.avro.BreakMissed;
import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.MissionSpec;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Schedule;
import io.fleetmend.service.state.ScheduleMarks;
import io.fleetmend.service.state.Tally;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Scheduled breaks. The wall clock only ever appends an event; what it does is decided here, in the log's order. */
public final class ScheduleRules {
    private static final int MOST_SCHEDULES = 1_000;
    private static final int MOST_LEFT_OUT = 1_000;
    private static final long LONGEST_SECONDS = Duration.ofDays(3_660).toSeconds();

    /** What a series adds to its id to name a break: "@" and a time with milliseconds. */
    private static final int SUFFIX_LENGTH = 25;

    private ScheduleRules() {}

    /** The event to append for a schedule that is due: the start of its break, or word that it is too late. */
    public static SpecificRecord due(Schedule schedule, Definition definition, Instant now) {
        long alive = firstNotOver(schedule, definition, now);
        if (alive > schedule.next()) {
            return new BreakMissed(schedule.id(), schedule.start(alive - 1));
        }
        Instant start = schedule.start(schedule.next());
        int elapsed = (int) Math.max(0, Duration.between(start, now).toMinutes());
        return new BreakStarted(schedule.breakId(start), start, null, null, schedule.id(), elapsed);
    }

    /** A break is over when its minutes have passed, or when the next of its series has begun. */
    private static long firstNotOver(Schedule schedule, Definition definition, Instant now) {
        Duration length = Duration.ofMinutes(minutes(schedule, definition));
        return Math.max(schedule.firstAfter(now.minus(length)), schedule.firstAfter(now) - 1);
    }

    public static int minutes(Schedule schedule, Definition definition) {
        return requireNonNullElse(schedule.minutes(), definition.problem().breakMinutes());
    }

    static void schedule(Change change, BreakScheduled event) {
        check(change, event);
        ScheduleMarks marks = change.fleet().scheduleMarks(event.getScheduleId());
        if (marks.stated().isAfter(change.stamp())) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        marks = marks.statedAt(change.stamp());
        change.fleet().put(event.getScheduleId(), marks);
        MissionSpec spec = event.getMission();
        Mission mission = spec == null ? null : Specs.toCore(spec);
        Problem problem = change.definition().problem();
        BreakRules.problem(
                problem,
                requireNonNullElse(mission, problem.mission()),
                requireNonNullElse(event.getMinutes(), problem.breakMinutes()),
                problem.technicians(),
                null);
        Schedule schedule = new Schedule(
                change.fleet().id(),
                event.getScheduleId(),
                event.getStart(),
                event.getMinutes(),
                mission,
                event.getEverySeconds(),
                event.getCount(),
                event.getTimeZone(),
                event.getLeadSeconds(),
                0,
                List.of());
        // A series may be anchored in the past, and its breaks before this event were never due. One that lies wholly
        // in the past keeps its last, which is then reported as missed.
        Instant now = change.clock();
        long first = now == null ? 0 : Math.min(firstNotOver(schedule, change.definition(), now), schedule.end() - 1);
        Schedule left = schedule.from(first);
        for (ScheduleMarks.Skip skip : marks.skips()) {
            long number = left == null ? -1 : left.numberAt(skip.start());
            left = left == null || number < 0 ? left : left.without(number);
        }
        change.schedule(schedule.id(), left);
        Checks.atMost(change.fleet().schedules().size(), MOST_SCHEDULES, "schedules");
    }

    private static void check(Change change, BreakScheduled event) {
        String id = event.getScheduleId();
        Checks.name(id, "scheduleId");
        Checks.time(event.getStart(), "start");
        Checks.whole(event.getEverySeconds(), 1, LONGEST_SECONDS, "everySeconds");
        Checks.whole(event.getCount(), 1, event.getEverySeconds() == null ? 1 : Limits.MISSIONS, "count");
        Checks.whole(event.getLeadSeconds(), 0, LONGEST_SECONDS, "leadSeconds");
        if (event.getEverySeconds() != null) {
            Checks.whole(id.length(), 1, Limits.ID_LENGTH - SUFFIX_LENGTH, "the length of a series' scheduleId");
        } else if (change.fleet().breaks().get(id) != null) {
            throw Checks.conflict("break " + NearestName.quote(id) + " has been; give the new one another scheduleId");
        }
        String zone = event.getTimeZone();
        if (zone != null && !ZoneId.getAvailableZoneIds().contains(zone)) {
            throw Checks.unknown("time zone", zone, "use an IANA name such as Europe/Oslo");
        }
    }

    static void cancel(Change change, BreakCancelled event) {
        ScheduleMarks marks = change.fleet().scheduleMarks(event.getScheduleId());
        if (marks.stated().isAfter(change.stamp())) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        Schedule schedule = change.fleet().schedule(event.getScheduleId());
        if (schedule == null) {
            throw Checks.unknown("schedule", event.getScheduleId(), "it has no break left, or was never made");
        }
        Instant start = event.getStart();
        if (start == null) {
            change.fleet().put(schedule.id(), marks.statedAt(change.stamp()));
            change.schedule(schedule.id(), null);
            return;
        }
        Checks.time(start, "start");
        long number = schedule.numberAt(start);
        if (number < 0) {
            throw Checks.conflict("no break of this schedule is still to start at " + start + "; its next is at "
                    + schedule.start(schedule.next()));
        }
        Checks.atMost(schedule.cancelled().size() + 1L, MOST_LEFT_OUT, "cancelled breaks in one series");
        change.fleet()
                .put(
                        schedule.id(),
                        marks.with(new ScheduleMarks.Skip(change.stamp(), start), schedule.start(schedule.next())));
        change.schedule(schedule.id(), schedule.without(number));
    }

    static void miss(Change change, BreakMissed event) {
        Checks.time(event.getStart(), "start");
        Schedule schedule = change.fleet().schedule(event.getScheduleId());
        long end = schedule == null ? 0 : schedule.firstAfter(event.getStart());
        if (schedule == null || end <= schedule.next()) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        change.schedule(schedule.id(), schedule.from(end));
        Instant start = schedule.start(end - 1);
        FleetState fleet = change.fleet();
        if (fleet.breaks().get(schedule.breakId(start)) == null) {
            long count = end
                    - schedule.next()
                    - schedule.cancelled().stream().filter(n -> n < end).count();
            Tally tally = fleet.tally().withAnotherBreak(fleet.tally().latestBreak());
            Break missed = new Break(
                    schedule.breakId(start),
                    tally.breaks(),
                    start,
                    minutes(schedule, change.definition()),
                    change.definition().problem().mission(),
                    null,
                    count);
            fleet.put(tally);
            fleet.breaks().add(missed);
            change.missed(missed);
        }
    }

    /** Takes a starting break off the schedule that has it, and returns that schedule. */
    static @Nullable Schedule consume(Change change, BreakStarted event, Instant start) {
        String named = event.getScheduleId();
        Schedule schedule = change.fleet().schedule(requireNonNullElse(named, event.getBreakId()));
        long number = -1;
        if (schedule != null) {
            // Starting a single break by its id, early or late, uses it up.
            number = named == null && schedule.everySeconds() == null ? 0 : schedule.numberAt(start);
            if (number >= 0) {
                change.schedule(schedule.id(), schedule.without(number));
            }
        }
        if (change.definition().ownClock()) {
            for (Schedule passed : change.fleet().schedules()) {
                if (passed.firstAfter(start) > passed.next()) {
                    change.schedule(passed.id(), passed.from(passed.firstAfter(start)));
                }
            }
        }
        return number < 0 ? null : schedule;
    }
}
