package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.TaskStarted;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.TaskReport;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import io.fleetmend.service.state.Whereabouts;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The crew's reports. A task of any revision of any kept break can be reported. */
final class TaskRules {
    private TaskRules() {}

    record Start(Work.Ticket task) implements Deed {
        @Override
        public String describe() {
            return "the start of task " + task.taskId();
        }

        @Override
        public void enact(Scene scene) {
            TaskReport before = scene.get(task.subject(), TaskReport.class);
            if (before != null && before.status() == TaskStatus.OPEN) {
                scene.set(task.subject(), new TaskReport(TaskStatus.STARTED, task.minute(), null));
            }
        }
    }

    static void start(Change change, TaskStarted event) {
        String breakId = event.getBreakId();
        TrackedTask task = find(change, breakId, event.getTaskId());
        change.record(stampOf(change, breakId, task.task()), new Start(ticket(change, breakId, task)));
        if (task.status() != TaskStatus.OPEN) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        BreakState breaks = change.fleet().breaks();
        breaks.put(breakId, breaks.progress(breakId).withStartsReported());
        reported(change, breakId, outOfDate(change, breakId, task));
    }

    static void complete(Change change, TaskCompleted event) {
        String breakId = event.getBreakId();
        String taskId = event.getTaskId();
        PartChange other = event.getChange();
        Checks.name(event.getFittedSerial(), "fittedSerial");
        if ((breakId == null) != (taskId == null) || (taskId == null && other == null)) {
            throw Checks.invalid("give breakId and taskId, or the change that was made, or all three");
        }
        if (breakId == null || taskId == null) {
            onlyOfAnInspection(event);
            PartChange work = checked(change, requireNonNull(other));
            Work.Swap swap = swap(change, work, event.getFittedSerial(), event.getScrapRemoved());
            change.record(
                    new Work(null, work.getSystem(), swap, null, null, crew(event.getTechnicians(), List.of()), null));
            BreakRules.disturb(change, "work was done outside the plan");
            return;
        }
        TrackedTask tracked = find(change, breakId, taskId);
        if (tracked.status() == TaskStatus.DONE) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        Task task = tracked.task();
        PartChange work = other == null ? work(task) : checked(change, other);
        Work.Swap swap = work == null ? null : swap(change, work, event.getFittedSerial(), event.getScrapRemoved());
        List<String> crew = crew(event.getTechnicians(), task.technicians());
        InspectionRules.Inspect inspect = null;
        if (task.inspection() == null) {
            onlyOfAnInspection(event);
        } else if (other != null) {
            throw Checks.invalid(
                    "task " + taskId + " is an inspection; report the change of part in an event of its own");
        } else {
            inspect = InspectionRules.inspect(
                    change, task.system(), task.inspection(), crew, event.getFailure(), event.getFaults());
        }
        boolean asPlanned =
                Objects.equals(work, work(task)) && !namesAnotherSpare(change, task, event.getFittedSerial());
        change.record(
                stampOf(change, breakId, task),
                new Work(
                        ticket(change, breakId, tracked),
                        work == null ? task.system() : work.getSystem(),
                        swap,
                        cover(task),
                        inspect,
                        crew,
                        null));
        if (inspect != null && !inspect.passed()) {
            reported(change, breakId, NearestName.quote(task.system()) + " failed an inspection");
            return;
        }
        reported(
                change,
                breakId,
                asPlanned ? outOfDate(change, breakId, tracked) : "task " + taskId + " was done other than planned");
    }

    private static void onlyOfAnInspection(TaskCompleted event) {
        if (event.getFailure() != null
                || (event.getFaults() != null && !event.getFaults().isEmpty())) {
            throw Checks.invalid(
                    "failure and faults are for an inspection; send taskFailed, or a reading of the fault");
        }
    }

    private static boolean namesAnotherSpare(Change change, Task task, @Nullable String serial) {
        Layout layout = change.fleet().layout(task.system());
        int index = layout == null || task.slot() == null ? -1 : layout.indexOf(task.slot(), 0);
        return layout != null
                && index >= 0
                && serial != null
                && !serial.equals(task.usedSpare())
                && change.fleet()
                                .whereabouts(
                                        new PartId(layout.slots().get(index).type(), serial))
                        instanceof Whereabouts.Loose;
    }

    static void fail(Change change, TaskFailed event) {
        TrackedTask tracked = find(change, event.getBreakId(), event.getTaskId());
        if (tracked.status() == TaskStatus.FAILED) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        Task task = tracked.task();
        PartChange work = work(task);
        change.record(
                stampOf(change, event.getBreakId(), task),
                new Work(
                        ticket(change, event.getBreakId(), tracked),
                        task.system(),
                        work == null ? null : swap(change, work, null, false),
                        cover(task),
                        null,
                        crew(event.getTechnicians(), task.technicians()),
                        new Work.Failure(Checks.cut(event.getReason()), event.getPartLost())));
        reported(change, event.getBreakId(), "task " + event.getTaskId() + " failed");
    }

    /** The change of part that a task makes; null for any other work. */
    static @Nullable PartChange work(Task task) {
        return task.slot() == null
                ? null
                : new PartChange(task.system(), task.slot(), task.usedSpare(), task.donorSystem(), task.donorSlot());
    }

    private static @Nullable String cover(Task task) {
        if (task.inspection() != null) {
            return "inspection " + task.inspection();
        }
        return task.access() == null ? null : (task.kind() == Task.Kind.OPEN ? "opening " : "closing ") + task.access();
    }

    static Work.Swap swap(Change change, PartChange work, @Nullable String serial, boolean scrapRemoved) {
        Position donor =
                work.getDonorSystem() == null ? null : new Position(work.getDonorSystem(), work.getDonorSlot());
        Layout layout = change.fleet().layout(work.getSystem());
        int index = layout == null ? -1 : layout.indexOf(work.getSlot(), 0);
        Double reduction = null;
        if (donor != null
                && layout != null
                && index >= 0
                && change.definition().problem().cannibalization() == Cannibalization.AGE_REDUCTION) {
            Layout.Slot slot = layout.slots().get(index);
            reduction = slot.overrides().applyTo(change.partType(slot.type())).ageReduction();
        }
        return new Work.Swap(work.getSlot(), work.getUsedSpare(), donor, serial, scrapRemoved, reduction);
    }

    private static PartChange checked(Change change, PartChange work) {
        String donor = work.getDonorSystem();
        if ((donor == null) != (work.getDonorSlot() == null) || (donor != null && work.getUsedSpare() != null)) {
            throw Checks.invalid("give usedSpare, or donorSystem with donorSlot, or neither for a new part");
        }
        if (work.getSystem().equals(donor)) {
            throw Checks.invalid("a system is not its own donor; report the two slots' serials in a reading");
        }
        Checks.name(work.getUsedSpare(), "usedSpare");
        notBeforeJoining(change, work.getSystem());
        return work;
    }

    static void notBeforeJoining(Change change, String system) {
        Layout present = change.fleet().layout(system);
        if (present != null && present.papers().joined().isAfter(change.stamp())) {
            throw Checks.conflict(
                    "the work is dated before " + NearestName.quote(system) + " was registered, at "
                            + present.papers().joined().instant()
                            + ", and the registration states its parts; if that did not show this work, send the work with a later time or none");
        }
    }

    static List<String> crew(@Nullable List<String> reported, List<String> planned) {
        if (reported == null || reported.isEmpty()) {
            return planned;
        }
        Checks.whole(reported.size(), 0, Limits.SKILLS, "the number of technicians");
        reported.forEach(id -> Checks.name(id, "a technician"));
        return List.copyOf(reported);
    }

    private static TrackedTask find(Change change, String breakId, String taskId) {
        TrackedTask task = change.fleet().breaks().task(breakId, taskId);
        if (task == null) {
            throw Checks.unknown("task", taskId, "use the breakId and a task's id from a published plan");
        }
        return task;
    }

    private static Work.Ticket ticket(Change change, String breakId, TrackedTask task) {
        Break of = requireNonNull(change.fleet().breaks().get(breakId));
        return new Work.Ticket(breakId, TrackedTask.id(task.number()), BreakRules.minuteOfEvent(change, of));
    }

    /** Work on a plan follows the registrations that the plan was made from, whatever the reporter's clock says. */
    private static Stamp stampOf(Change change, String breakId, Task task) {
        long frozenBy = change.fleet().breaks().progress(breakId).frozenBy();
        long time = change.stamp().time();
        for (String system : Arrays.asList(task.system(), task.donorSystem())) {
            Layout layout = system == null ? null : change.fleet().layout(system);
            if (layout != null
                    && layout.active()
                    && (frozenBy == 0 || layout.papers().listed().number() < frozenBy)) {
                time = Math.max(time, layout.papers().listed().time());
            }
        }
        return Stamp.of(time, change.stamp().number());
    }

    /** Why the latest plan no longer holds if this task goes ahead; null if it still does. */
    private static @Nullable String outOfDate(Change change, String breakId, TrackedTask task) {
        return task.revision() < change.fleet().breaks().progress(breakId).published() ? BreakRules.EARLIER_WORK : null;
    }

    private static void reported(Change change, String breakId, @Nullable String replanReason) {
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
