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

    static void check(Audit audit, List<Task> tasks) {
        int previousStart = Integer.MIN_VALUE;
        for (Task task : tasks) {
            if (task.startMinute() < previousStart) {
                audit.fault(task, "is listed after a task that starts later");
            }
            previousStart = task.startMinute();
            takesItsMinutesInsideTheBreak(audit, task);
            hasItsCrew(audit, task);
        }
        nobodyDoesTwoTasksAtOnce(audit, tasks);
    }

    private static void takesItsMinutesInsideTheBreak(Audit audit, Task task) {
        Integer minutes = switch (task.kind()) {
            case OPEN -> Integer.valueOf(audit.access(task).openMinutes());
            case CLOSE -> Integer.valueOf(audit.access(task).closeMinutes());
            case INSPECT -> Integer.valueOf(audit.inspection(task.inspection()).minutes());
            case REPLACE -> Integer.valueOf(audit.type(Slot.receiving(task)).replaceMinutes());
            case CANNIBALIZE -> audit.type(Slot.receiving(task)).cannibalizeMinutes();
        };
        if (minutes != null && (long) task.endMinute() - task.startMinute() != minutes) {
            audit.fault(task, "lasts " + task.minutes() + " minutes, not " + minutes);
        }
        if (task.startMinute() < audit.now()) {
            audit.fault(task, "starts before minute " + audit.now());
        }
        if (task.endMinute() > audit.problem().breakMinutes()) {
            audit.fault(task, "ends after the break");
        }
    }

    private static void hasItsCrew(Audit audit, Task task) {
        Labour labour = switch (task.kind()) {
            case OPEN, CLOSE -> audit.access(task).labour();
            case INSPECT -> audit.inspection(task.inspection()).labour();
            case REPLACE, CANNIBALIZE -> audit.type(Slot.receiving(task)).labour();
        };
        List<String> crew = task.technicians();
        if (crew.size() != labour.crew() || Set.copyOf(crew).size() != crew.size()) {
            audit.fault(task, "needs a crew of " + labour.crew() + ", and has " + crew);
        }
        for (String id : crew) {
            Technician technician = audit.technician(id);
            Integer until = technician.untilMinute();
            if (task.startMinute() < technician.fromMinute() || (until != null && task.endMinute() > until)) {
                audit.fault(task, "is outside the shift of " + id);
            }
            if (labour.skill() != null && !technician.skills().contains(labour.skill())) {
                audit.fault(task, "needs the skill " + labour.skill() + ", which " + id + " lacks");
            }
        }
    }

    /** Kept tasks are facts, so two of them may overlap. */
    private static void nobodyDoesTwoTasksAtOnce(Audit audit, List<Task> tasks) {
        List<Booking> bookings = Stream.concat(
                        audit.kept().stream().filter(t -> t.minutes() > 0).map(t -> new Booking(t, true)),
                        tasks.stream().map(t -> new Booking(t, false)))
                .sorted(Comparator.comparingInt(booking -> booking.task().startMinute()))
                .toList();
        Map<String, Integer> endOfAny = new HashMap<>();
        Map<String, Integer> endOfNew = new HashMap<>();
        for (Booking booking : bookings) {
            Task task = booking.task();
            for (String id : task.technicians()) {
                if ((booking.kept() ? endOfNew : endOfAny).getOrDefault(id, Integer.MIN_VALUE) > task.startMinute()) {
                    audit.fault(task, "overlaps another task of " + id);
                }
                endOfAny.merge(id, task.endMinute(), Math::max);
                if (!booking.kept()) {
                    endOfNew.merge(id, task.endMinute(), Math::max);
                }
            }
        }
    }
}
