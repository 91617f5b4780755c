package io.fleetmend.service.rules;

import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.TaskStarted;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The crew's reports. A task of any revision of any kept break can be reported. */
final class TaskRules {
    private TaskRules() {}

    static void start(Change change, TaskStarted event) {
        String breakId = event.getBreakId();
        TrackedTask task = find(change, breakId, event.getTaskId());
        if (task.status() != TaskStatus.OPEN) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        BreakState breaks = change.fleet().breaks();
        breaks.put(breakId, breaks.progress(breakId).withStartsReported());
        mark(change, breakId, task, TaskStatus.STARTED, outOfDate(change, breakId, task));
    }

    static void complete(Change change, TaskCompleted event) {
        String breakId = event.getBreakId();
        String taskId = event.getTaskId();
        PartChange other = event.getChange();
        Checks.name(event.getFittedSerial(), "fittedSerial");
        if ((breakId == null) != (taskId == null) || (taskId == null && other == null)) {
            throw Checks.invalid("give breakId and taskId, or the change that was made, or all three");
        }
        TrackedTask task = breakId == null || taskId == null ? null : find(change, breakId, taskId);
        if (task != null && task.status() == TaskStatus.DONE) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        PartChange planned = task == null ? null : work(task.task());
        PartChange work = other == null ? planned : checked(other);
        boolean asPlanned = task != null && Objects.equals(work, planned);
        if (work != null) {
            Task.Parts parts = task != null && asPlanned ? task.task().parts() : null;
            String serial = Stream.of(
                            work.getUsedSpare(), event.getFittedSerial(), parts == null ? null : parts.fittedSerial())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            PartMoves.change(change, work, serial, event.getScrapRemoved());
        }
        if (task == null || breakId == null) {
            BreakRules.disturb(change, "work was done outside the plan");
        } else {
            mark(
                    change,
                    breakId,
                    task,
                    TaskStatus.DONE,
                    asPlanned ? outOfDate(change, breakId, task) : "task " + taskId + " was done other than planned");
        }
    }

    static void fail(Change change, TaskFailed event) {
        TrackedTask task = find(change, event.getBreakId(), event.getTaskId());
        if (task.status() == TaskStatus.FAILED) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        if (task.status() == TaskStatus.DONE) {
            throw Checks.conflict(
                    "task " + event.getTaskId() + " was reported done; report a fault in its slot instead");
        }
        PartChange work = work(task.task());
        if (work != null && event.getPartLost()) {
            SystemEdit system = SystemEdit.of(change, work.getSystem());
            LoosePart lost = PartMoves.take(
                    change, work, system.slot(system.indexOf(work.getSlot(), 0)).type(), null);
            if (lost != null) {
                Chronicle.part(change, HistoryEntry.Kind.RETIRED, lost, null, null);
                Chronicle.lifeEnds(change, lost);
            }
        }
        Chronicle.system(
                change,
                HistoryEntry.Kind.TASK_FAILED,
                task.task().system(),
                task.task().slot(),
                event.getReason());
        mark(change, event.getBreakId(), task, TaskStatus.FAILED, "task " + event.getTaskId() + " failed");
    }

    /** The change of part that a task makes; null for work on a cover. */
    static @Nullable PartChange work(Task task) {
        return task.slot() == null
                ? null
                : new PartChange(task.system(), task.slot(), task.usedSpare(), task.donorSystem(), task.donorSlot());
    }

    private static PartChange checked(PartChange work) {
        String donor = work.getDonorSystem();
        if ((donor == null) != (work.getDonorSlot() == null) || (donor != null && work.getUsedSpare() != null)) {
            throw Checks.invalid("give usedSpare, or donorSystem with donorSlot, or neither for a new part");
        }
        if (work.getSystem().equals(donor)) {
            throw Checks.invalid("a system is not its own donor; report the two slots' serials in a reading");
        }
        return work;
    }

    private static TrackedTask find(Change change, String breakId, String taskId) {
        TrackedTask task = change.fleet().breaks().task(breakId, taskId);
        if (task == null) {
            throw Checks.unknown("task", taskId, "use the breakId and a task's id from a published plan");
        }
        return task;
    }

    /** Why the latest plan no longer holds if this task goes ahead; null if it still does. */
    private static @Nullable String outOfDate(Change change, String breakId, TrackedTask task) {
        return task.revision() < change.fleet().breaks().progress(breakId).published() ? BreakRules.EARLIER_WORK : null;
    }

    private static void mark(
            Change change, String breakId, TrackedTask task, TaskStatus status, @Nullable String replanReason) {
        change.fleet().breaks().put(breakId, task.with(status));
        Break current = BreakRules.current(change);
        if (current == null || !current.id().equals(breakId)) {
            return;
        }
        BreakRules.advance(change, current);
        if (replanReason != null) {
            BreakRules.disturb(change, replanReason);
        }
    }
}
