package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import io.fleetmend.core.task.Task;
import java.util.List;

/**
 * The progress of a break that is planned again.
 *
 * @param minute no new task starts before it
 * @param kept finished and running tasks. The problem's parts and stock already show their effect, and the plan
 *     repeats them unchanged, first. One that ends after {@code minute} holds its crew and its slots; a cover stays
 *     open until a task closes it
 * @param pending tasks of the last revision that have not started. The plan keeps as many as it can
 */
public record Underway(
        @Property(doc = "No new task starts before it.", max = Integer.MAX_VALUE)
        int minute,

        @Property(doc = "Finished and running tasks.", absent = "[]", always = true, ownRule = true)
        List<Task> kept,

        @Property(doc = "Tasks of the last plan that have not started.", absent = "[]", always = true, ownRule = true)
        List<Task> pending) {

    public Underway {
        kept = List.copyOf(kept);
        pending = List.copyOf(pending);
    }
}
