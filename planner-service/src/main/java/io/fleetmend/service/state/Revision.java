package io.fleetmend.service.state;

import java.util.List;

/**
 * A solved job, ready to be stored.
 *
 * @param tasks the plan's
 * @param dropped the ids of the tasks that were pending and that the plan left out
 * @param taskIds how many task ids the break has given out, with this plan's
 */
public record Revision(
        Job job, StoredPlan plan, PlanHeadline headline, List<TrackedTask> tasks, List<String> dropped, int taskIds) {}
