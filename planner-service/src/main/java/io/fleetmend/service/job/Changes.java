package io.fleetmend.service.job;

import io.fleetmend.avro.PlanChange;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.state.TrackedTask;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a revision changes for each technician, against the tasks that were still to do. */
final class Changes {
    private final List<PlanChange> changes = new ArrayList<>();

    private Changes() {}

    /**
     * In order of technician.
     *
     * @param before the tasks of the last revision that were neither finished nor running
     * @param after the new tasks of this one
     */
    static List<PlanChange> between(List<TrackedTask> before, List<TrackedTask> after) {
        Changes found = new Changes();
        Map<Integer, TrackedTask> left = new LinkedHashMap<>();
        before.forEach(task -> left.put(task.number(), task));
        for (TrackedTask task : after) {
            TrackedTask was = left.remove(task.number());
            if (was == null) {
                task.task()
                        .technicians()
                        .forEach(who -> found.add(
                                who,
                                task,
                                "added",
                                "is new, at minute " + task.task().startMinute()));
            } else {
                found.compare(was.task(), task);
            }
        }
        left.values()
                .forEach(task ->
                        task.task().technicians().forEach(who -> found.add(who, task, "dropped", "is dropped")));
        found.changes.sort(Comparator.comparing(PlanChange::getTechnician));
        return found.changes;
    }

    private void compare(Task was, TrackedTask task) {
        Task is = task.task();
        for (String who : is.technicians()) {
            if (!was.technicians().contains(who)) {
                add(who, task, "taken-over", "comes from " + others(was, is) + ", at minute " + is.startMinute());
            } else if (was.startMinute() != is.startMinute()) {
                add(who, task, "moved", "moves from minute " + was.startMinute() + " to " + is.startMinute());
            }
        }
        was.technicians().stream()
                .filter(who -> !is.technicians().contains(who))
                .forEach(who -> add(who, task, "handed-over", "goes to " + others(is, was)));
    }

    private static String others(Task with, Task without) {
        List<String> others = with.technicians().stream()
                .filter(who -> !without.technicians().contains(who))
                .toList();
        return String.join(", ", others.isEmpty() ? with.technicians() : others);
    }

    private void add(String technician, TrackedTask task, String change, String how) {
        changes.add(new PlanChange(technician, TrackedTask.id(task.number()), change, work(task.task()) + " " + how));
    }

    private static String work(Task task) {
        return switch (task.kind()) {
            case REPLACE ->
                "Fitting " + (task.usedSpare() == null ? "a new part" : "used spare " + task.usedSpare()) + " in "
                        + task.slot() + " of " + task.system();
            case CANNIBALIZE ->
                "Moving " + task.donorSlot() + " of " + task.donorSystem() + " to " + task.slot() + " of "
                        + task.system();
            case OPEN -> "Opening " + task.access() + " of " + task.system();
            case CLOSE -> "Closing " + task.access() + " of " + task.system();
            case INSPECT -> "Inspection " + task.inspection() + " of " + task.system();
        };
    }
}
