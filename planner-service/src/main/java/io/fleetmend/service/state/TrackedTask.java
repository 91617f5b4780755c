package io.fleetmend.service.state;

import io.fleetmend.core.task.Task;

/**
 * A task of some revision of a break.
 *
 * @param number its id is "t" and this number
 * @param revision the latest one that holds it
 */
public record TrackedTask(int number, Task task, int revision, TaskStatus status) {
    public static String id(int number) {
        return "t" + number;
    }

    public static int number(String id) {
        return Integer.parseInt(id.substring(1));
    }

    public TrackedTask with(TaskStatus reported) {
        return new TrackedTask(number, task, revision, reported);
    }
}
