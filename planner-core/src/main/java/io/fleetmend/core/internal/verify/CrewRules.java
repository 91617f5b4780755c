package io.fleetmend.core.internal.verify;

import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Who does each task, and when. */
final class CrewRules {
    private record Booking(Task task, boolean kept) {}

    private CrewRules() {}

    static void check(Inspection inspection, List<Task> tasks) {
        int previousStart = Integer.MIN_VALUE;
        for (Task task : tasks) {
            if (task.startMinute() < previousStart) {
                inspection.fault(task, "is listed after a task that starts later");
            }
            previousStart = task.startMinute();
            takesItsMinutesInsideTheBreak(inspection, task);
            hasItsCrew(inspection, task);
        }
        nobodyDoesTwoTasksAtOnce(inspection, tasks);
    }

    private static void takesItsMinutesInsideTheBreak(Inspection inspection, Task task) {
        Integer minutes = switch (task.kind()) {
            case OPEN -> Integer.valueOf(inspection.access(task).openMinutes());
            case CLOSE -> Integer.valueOf(inspection.access(task).closeMinutes());
            case REPLACE ->
                Integer.valueOf(inspection.type(Slot.receiving(task)).replaceMinutes());
            case CANNIBALIZE -> inspection.type(Slot.receiving(task)).cannibalizeMinutes();
        };
        if (minutes != null && (long) task.endMinute() - task.startMinute() != minutes) {
            inspection.fault(task, "lasts " + task.minutes() + " minutes, not " + minutes);
        }
        if (task.startMinute() < inspection.now()) {
            inspection.fault(task, "starts before minute " + inspection.now());
        }
        if (task.endMinute() > inspection.problem().breakMinutes()) {
            inspection.fault(task, "ends after the break");
        }
    }

    private static void hasItsCrew(Inspection inspection, Task task) {
        Labour labour = task.access() != null
                ? inspection.access(task).labour()
                : inspection.type(Slot.receiving(task)).labour();
        List<String> crew = task.technicians();
        if (crew.size() != labour.crew() || Set.copyOf(crew).size() != crew.size()) {
            inspection.fault(task, "needs a crew of " + labour.crew() + ", and has " + crew);
        }
        for (String id : crew) {
            Technician technician = inspection.technician(id);
            Integer until = technician.untilMinute();
            if (task.startMinute() < technician.fromMinute() || (until != null && task.endMinute() > until)) {
                inspection.fault(task, "is outside the shift of " + id);
            }
            if (labour.skill() != null && !technician.skills().contains(labour.skill())) {
                inspection.fault(task, "needs the skill " + labour.skill() + ", which " + id + " lacks");
            }
        }
    }

    /** Kept tasks are facts, so two of them may overlap. */
    private static void nobodyDoesTwoTasksAtOnce(Inspection inspection, List<Task> tasks) {
        List<Booking> bookings = Stream.concat(
                        inspection.kept().stream().filter(t -> t.minutes() > 0).map(t -> new Booking(t, true)),
                        tasks.stream().map(t -> new Booking(t, false)))
                .sorted(Comparator.comparingInt(booking -> booking.task().startMinute()))
                .toList();
        Map<String, Integer> endOfAny = new HashMap<>();
        Map<String, Integer> endOfNew = new HashMap<>();
        for (Booking booking : bookings) {
            Task task = booking.task();
            for (String id : task.technicians()) {
                if ((booking.kept() ? endOfNew : endOfAny).getOrDefault(id, Integer.MIN_VALUE) > task.startMinute()) {
                    inspection.fault(task, "overlaps another task of " + id);
                }
                endOfAny.merge(id, task.endMinute(), Math::max);
                if (!booking.kept()) {
                    endOfNew.merge(id, task.endMinute(), Math::max);
                }
            }
        }
    }
}
