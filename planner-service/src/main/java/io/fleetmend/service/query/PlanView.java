package io.fleetmend.service.query;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.service.state.TaskStatus;
import java.util.Map;

/** A published plan, and what has been reported of each of its tasks, by id. */
public record PlanView(PublishedPlan plan, Map<String, TaskStatus> progress) {}
