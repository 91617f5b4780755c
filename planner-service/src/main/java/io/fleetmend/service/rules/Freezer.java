package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.PartChange;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.Progress;
import io.fleetmend.service.state.Roster;
import io.fleetmend.service.state.Snapshot;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fixes what one revision is planned from, and makes its job. */
final class Freezer {
    private final Change change;
    private final Progress progress;

    /** The fleet as it will be once the running tasks are done. It is never committed. */
    private final FleetState draft;

    private final List<TrackedTask> kept = new ArrayList<>();
    private final List<TrackedTask> pending = new ArrayList<>();

    private Freezer(Change change, Progress progress) {
        this.change = change;
        this.progress = progress;
        this.draft = change.fleet().draft();
    }

    /** Returns the stored systems of every generation, to spare the caller a scan. It writes nothing if it throws. */
    static Roster freeze(Change change, Break frozen, @Nullable String replanReason) {
        BreakState breaks = change.fleet().breaks();
        Definition definition = change.definition();
        Progress progress = breaks.progress(frozen.id());
        Freezer freezer = new Freezer(change, progress);
        freezer.sortOut(breaks.tasks(frozen.id()));

        Outlook outlook = frozen.outlook();
        Problem problem = BreakRules.problem(
                freezer.draft.stock().fill(definition.problem()),
                frozen.mission(),
                frozen.minutes(),
                freezer.crew(),
                outlook == null ? null : Outlooks.ofDefinedTypes(outlook, definition));
        Roster roster = freezer.draft.roster();
        Snapshot.Terms terms = new Snapshot.Terms(
                problem,
                definition.solving(),
                frozen.start(),
                progress.minute(),
                freezer.kept,
                freezer.pending,
                progress.tasks(),
                change.offset(),
                replanReason);
        // A simulated time says nothing of how urgent the plan is.
        Instant deadline =
                definition.ownClock() ? change.arrival() : frozen.start().plus(Duration.ofMinutes(progress.minute()));
        Job job = new Job(
                change.fleet().id(), frozen.number(), frozen.id(), progress.frozen() + 1, deadline, change.arrival());
        breaks.freeze(job, new Snapshot(terms, roster.select(definition.generation(), true)));
        breaks.put(frozen.id(), progress.withAnotherRevision());
        change.froze(job);
        return roster;
    }

    private void sortOut(List<TrackedTask> tasks) {
        List<TrackedTask> inOrder = tasks.stream()
                .filter(task -> stillExists(task.task()))
                .sorted(Comparator.comparingInt(
                                (TrackedTask task) -> task.task().startMinute())
                        .thenComparingInt(TrackedTask::number))
                .toList();
        for (TrackedTask task : inOrder) {
            boolean open = task.status() == TaskStatus.OPEN && task.revision() == progress.published();
            boolean begun = task.status() == TaskStatus.STARTED
                    || (open && !progress.startsReported() && task.task().startMinute() < progress.minute());
            if (task.status() == TaskStatus.DONE || (begun && !abandoned(task.task()) && finishInDraft(task.task()))) {
                kept.add(task);
            } else if (open || begun) {
                pending.add(task.with(TaskStatus.OPEN));
            }
        }
    }

    private boolean abandoned(Task task) {
        return task.technicians().stream()
                .anyMatch(id -> progress.departures().getOrDefault(id, Integer.MAX_VALUE) < task.endMinute());
    }

    /** The part that comes off is not on the shelf yet, so no new task may count on it. */
    private boolean finishInDraft(Task task) {
        PartChange work = TaskRules.work(task);
        if (work == null) {
            return true;
        }
        FleetState attempt = draft.draft();
        Task.Parts parts = task.parts();
        try {
            PartMoves.change(change.on(attempt), work, parts == null ? task.usedSpare() : parts.fittedSerial(), true);
        } catch (RejectedEventException e) {
            return false;
        }
        attempt.commit();
        return true;
    }

    private boolean stillExists(Task task) {
        String access = task.access();
        String donor = task.donorSystem();
        return has(task.system(), task.slot())
                && (donor == null || has(donor, task.donorSlot()))
                && (access == null
                        || change.definition().problem().accesses().stream()
                                .anyMatch(cover -> cover.id().equals(access)));
    }

    private boolean has(String id, @Nullable String slot) {
        SystemEdit system = SystemEdit.find(change, id);
        return system != null && (slot == null || system.layout().indexOf(slot, 0) >= 0);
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
                    return new Technician(
                            technician.id(),
                            technician.skills(),
                            technician.fromMinute(),
                            Math.max(technician.fromMinute(), until));
                })
                .toList();
    }
}
