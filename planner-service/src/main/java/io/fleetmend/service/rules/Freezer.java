package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.PartChange;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.facts.Timeline;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Progress;
import io.fleetmend.service.state.Reach;
import io.fleetmend.service.state.Snapshot;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fixes what one revision is planned from, and makes its job. */
final class Freezer {
    private final Change change;
    private final Break frozen;
    private final Progress progress;

    /** The fleet as it will be once the running tasks are done. It is never committed. */
    private final FleetState draft;

    private final List<TrackedTask> kept = new ArrayList<>();
    private final List<TrackedTask> pending = new ArrayList<>();
    private final List<TrackedTask> overtaken = new ArrayList<>();

    private Freezer(Change change, Break frozen, Progress progress) {
        this.change = change;
        this.frozen = frozen;
        this.progress = progress;
        this.draft = change.fleet().draft();
    }

    /** It writes nothing if it throws. */
    static void freeze(Change change, Break frozen, @Nullable String replanReason) {
        BreakState breaks = change.fleet().breaks();
        Definition definition = change.definition();
        Progress progress = breaks.progress(frozen.id());
        Freezer freezer = new Freezer(change, frozen, progress);
        freezer.sortOut(breaks.tasks(frozen.id()));
        Outlook outlook = frozen.outlook();
        Problem problem = BreakRules.problem(
                freezer.draft.stock().fill(definition.problem(), frozen.start().toEpochMilli()),
                frozen.mission(),
                frozen.minutes(),
                freezer.crew(),
                outlook == null ? null : Outlooks.ofDefinedTypes(outlook, definition));
        Snapshot.Terms terms = new Snapshot.Terms(
                problem,
                definition.solving(),
                frozen.start(),
                frozen.number(),
                progress.minute(),
                freezer.kept,
                freezer.pending,
                freezer.overtaken,
                progress.tasks(),
                change.offset(),
                replanReason,
                change.fleet().provenance().gap());
        // A simulated time says nothing of how urgent the plan is.
        Instant deadline =
                definition.ownClock() ? change.arrival() : frozen.start().plus(Duration.ofMinutes(progress.minute()));
        Job job = new Job(
                change.fleet().id(), frozen.number(), frozen.id(), progress.frozen() + 1, deadline, change.arrival());
        breaks.freeze(job, new Snapshot(terms, freezer.draft.roster().active()));
        breaks.put(frozen.id(), progress.withAnotherRevision(change.stamp().number()));
        change.froze(job);
    }

    private void sortOut(List<TrackedTask> tasks) {
        Map<String, Integer> jumpedTo = jumpedTo(tasks);
        tasks.stream()
                .filter(task -> task.revision() == progress.published() && !stillExists(task.task()))
                .filter(task -> task.status() == TaskStatus.OPEN || task.status() == TaskStatus.STARTED)
                .forEach(overtaken::add);
        List<TrackedTask> inOrder = tasks.stream()
                .filter(task -> stillExists(task.task()))
                .map(task -> task.in(task.revision(), asWorked(task)))
                .sorted(Comparator.comparingInt(
                                (TrackedTask task) -> task.task().startMinute())
                        .thenComparingInt(TrackedTask::number))
                .toList();
        for (TrackedTask task : inOrder) {
            int start = task.task().startMinute();
            boolean open = task.status() == TaskStatus.OPEN && task.revision() == progress.published();
            boolean byTimetable = open
                    && !progress.startsReported()
                    && !task.reopened()
                    && start < progress.minute()
                    && task.task().technicians().stream().allMatch(id -> jumpedTo.getOrDefault(id, 0) <= start);
            boolean begun = task.status() == TaskStatus.STARTED || byTimetable;
            if (task.status() == TaskStatus.DONE || (begun && !abandoned(task.task()) && finishInDraft(task.task()))) {
                kept.add(task);
            } else if (open || begun) {
                pending.add(TrackedTask.planned(task.number(), task.task(), task.revision()));
            }
        }
    }

    /**
     * For each technician, the planned start of the last task that they finished before it was to begin. They have left
     * the timetable, which then says nothing of their earlier tasks.
     */
    private static Map<String, Integer> jumpedTo(List<TrackedTask> tasks) {
        Map<String, Integer> starts = new HashMap<>();
        for (TrackedTask task : tasks) {
            Integer ended = task.endedAt();
            if (ended != null && ended <= task.task().startMinute()) {
                task.task()
                        .technicians()
                        .forEach(id -> starts.merge(id, task.task().startMinute(), Math::max));
            }
        }
        return starts;
    }

    /** A task that is done holds its crew no longer, and one that was started holds them from then. */
    private Task asWorked(TrackedTask tracked) {
        Task task = tracked.task();
        Integer started = tracked.startedAt();
        if (tracked.status() == TaskStatus.DONE) {
            int end = Math.min(requireNonNullElse(tracked.endedAt(), progress.minute()), progress.minute());
            return task.endMinute() <= end
                    ? task
                    : task.scheduled(
                            task.technicians(),
                            Math.min(end, requireNonNullElse(started, Math.max(0, end - task.minutes()))),
                            end);
        }
        if (tracked.status() == TaskStatus.STARTED && started != null) {
            int start = Math.max(0, Math.min(started, frozen.minutes() - task.minutes()));
            return task.scheduled(task.technicians(), start, start + task.minutes());
        }
        return task;
    }

    private boolean abandoned(Task task) {
        return task.technicians().stream()
                .anyMatch(id -> progress.departures().getOrDefault(id, Integer.MAX_VALUE) < task.endMinute());
    }

    /** The part that comes off is not on the shelf yet, so no new task may count on it. */
    private boolean finishInDraft(Task task) {
        PartChange work = TaskRules.work(task);
        String inspection = task.inspection();
        if (work == null && inspection == null) {
            return true;
        }
        FleetState attempt = draft.draft();
        Reach reach = attempt.reach().afterEvent(0);
        attempt.put(reach);
        Timeline timeline = new Timeline(attempt, Deeds.ALL);
        try {
            timeline.add(
                    Stamp.of(reach.newest(), reach.events()),
                    change.signature(),
                    work == null
                            ? InspectionRules.inspect(
                                    change, task.system(), requireNonNull(inspection), List.of(), null, null)
                            : new Work(
                                    null,
                                    task.system(),
                                    TaskRules.swap(change, work, null, true),
                                    null,
                                    null,
                                    List.of(),
                                    null));
        } catch (RejectedEventException e) {
            return false;
        }
        timeline.settle();
        attempt.commit();
        return true;
    }

    private boolean stillExists(Task task) {
        String access = task.access();
        String donor = task.donorSystem();
        return has(task.system(), task.slot())
                && (donor == null || has(donor, task.donorSlot()))
                && (task.inspection() == null
                        || change.definition().problem().inspections().stream()
                                .anyMatch(kind -> kind.id().equals(task.inspection())))
                && (access == null
                        || change.definition().problem().accesses().stream()
                                .anyMatch(cover -> cover.id().equals(access)));
    }

    private boolean has(String id, @Nullable String slot) {
        Layout layout = change.fleet().layout(id);
        return layout != null && layout.active() && (slot == null || layout.indexOf(slot, 0) >= 0);
    }

    /** The shift of someone who has left ends there. */
    private List<Technician> crew() {
        return change.definition().problem().technicians().stream()
                .map(technician -> {
                    Integer left = progress.departures().get(technician.id());
                    if (left == null) {
                        return technician;
                    }
                    int until = Math.min(left, requireNonNullElse(technician.untilMinute(), left));
                    return technician.toBuilder()
                            .untilMinute(Math.max(technician.fromMinute(), until))
                            .build();
                })
                .toList();
    }
}
