package io.fleetmend.simulator.recording;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.TaskStarted;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a replay to the work that was recorded. A report names its task by an id, which a new plan that differs may have
 * given to other work.
 */
final class RecordedWork {
    private record BreakName(String fleet, String breakId) {}

    /** The tasks of one break's recorded plans by id, and the ids of the new plans' tasks by what they do. */
    private static final class Tasks {
        final Map<String, PlanTask> recorded = new HashMap<>();
        final Map<List<?>, String> planned = new HashMap<>();
        final Set<String> same = new HashSet<>();
        Instant start = Instant.EPOCH;
        boolean early;
    }

    private final Map<BreakName, Tasks> breaks = new HashMap<>();

    void planned(PublishedPlan recorded, @Nullable PublishedPlan again) {
        Tasks tasks =
                breaks.computeIfAbsent(new BreakName(recorded.getFleet(), recorded.getBreakId()), name -> new Tasks());
        tasks.start = recorded.getBreakStart();
        recorded.getTasks().forEach(task -> tasks.recorded.put(task.getId(), task));
        for (PlanTask task : again == null ? List.<PlanTask>of() : again.getTasks()) {
            tasks.planned.put(work(task), task.getId());
            PlanTask was = tasks.recorded.get(task.getId());
            if (was != null && work(was).equals(work(task))) {
                tasks.same.add(task.getId());
            }
        }
    }

    /** Whether a task of this plan's break has been reported done before its planned end. */
    boolean wasEarly(PublishedPlan recorded) {
        Tasks tasks = breaks.get(new BreakName(recorded.getFleet(), recorded.getBreakId()));
        return tasks != null && tasks.early;
    }

    private static List<?> work(PlanTask task) {
        return Arrays.asList(
                task.getKind(),
                task.getSystem(),
                task.getSlot(),
                task.getUsedSpare(),
                task.getDonorSystem(),
                task.getDonorSlot(),
                task.getAccess(),
                task.getInspection());
    }

    /** Makes a task's report say the same of the new plans. False if it says nothing of them, and is to be left out. */
    boolean translate(FleetEvent event) {
        TaskCompleted done = event.getTaskCompleted();
        TaskStarted started = event.getTaskStarted();
        TaskFailed failed = event.getTaskFailed();
        if (done != null && done.getBreakId() != null && done.getTaskId() != null) {
            return rename(
                    event,
                    done.getBreakId(),
                    done.getTaskId(),
                    done::setTaskId,
                    task -> outsideThePlan(event, done, task));
        }
        if (started != null) {
            return rename(event, started.getBreakId(), started.getTaskId(), started::setTaskId, task -> false);
        }
        return failed == null
                || rename(event, failed.getBreakId(), failed.getTaskId(), failed::setTaskId, task -> false);
    }

    /** @param unplanned rewrites the report of a task that no new plan has, and tells whether to send it */
    private boolean rename(
            FleetEvent event, String breakId, String taskId, Consumer<String> setId, Predicate<PlanTask> unplanned) {
        Tasks tasks = breaks.get(new BreakName(event.getFleet(), breakId));
        PlanTask task = tasks == null ? null : tasks.recorded.get(taskId);
        if (tasks == null || task == null) {
            return true;
        }
        tasks.early |= event.getTaskCompleted() != null
                && event.getTime() != null
                && event.getTime().isBefore(tasks.start.plus(Duration.ofMinutes(task.getEndMinute() - 1L)));
        String id = tasks.same.contains(taskId) ? taskId : tasks.planned.get(work(task));
        if (id == null) {
            return unplanned.test(task);
        }
        setId.accept(id);
        return true;
    }

    private static boolean outsideThePlan(FleetEvent event, TaskCompleted done, PlanTask task) {
        if (done.getChange() == null && task.getSlot() != null) {
            done.setChange(new PartChange(
                    task.getSystem(), task.getSlot(), task.getUsedSpare(), task.getDonorSystem(), task.getDonorSlot()));
        }
        if (task.getInspection() != null) {
            event.setTaskCompleted(null);
            event.setInspectionDone(new InspectionDone(
                    task.getSystem(),
                    task.getInspection(),
                    requireNonNullElse(done.getTechnicians(), task.getTechnicians()),
                    done.getFailure(),
                    requireNonNullElse(done.getFaults(), List.of())));
            return true;
        }
        done.setBreakId(null);
        done.setTaskId(null);
        return done.getChange() != null;
    }
}
