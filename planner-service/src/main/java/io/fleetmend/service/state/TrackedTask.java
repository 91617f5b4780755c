package io.fleetmend.service.state;

import io.fleetmend.core.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * A task of some revision of a break, and what the crew has said of it.
 *
 * @param number its id is "t" and this number
 * @param revision the latest one that holds it
 * @param startedAt see {@link TaskReport}
 * @param reopened a report of it was voided, so the timetable says nothing of whether it has begun
 */
public record TrackedTask(
        int number,
        Task task,
        int revision,
        TaskStatus status,
        @Nullable Integer startedAt,
        @Nullable Integer endedAt,
        boolean reopened) {
    public static TrackedTask planned(int number, Task task, int revision) {
        return new TrackedTask(number, task, revision, TaskStatus.OPEN, null, null, false);
    }

    public static String id(int number) {
        return "t" + number;
    }

    public static int number(String id) {
        return Integer.parseInt(id.substring(1));
    }

    public TaskReport report() {
        return new TaskReport(status, startedAt, endedAt);
    }

    TrackedTask with(TaskReport report) {
        return new TrackedTask(
                number,
                task,
                revision,
                report.status(),
                report.startedAt(),
                report.endedAt(),
                report.status() == TaskStatus.OPEN);
    }

    /** As a later revision has it. */
    public TrackedTask in(int later, Task as) {
        return new TrackedTask(number, as, later, status, startedAt, endedAt, reopened);
    }
}
