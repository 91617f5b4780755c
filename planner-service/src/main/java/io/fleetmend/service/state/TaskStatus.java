package io.fleetmend.service.state;

/** What the crew has reported of a task. */
public enum TaskStatus {
    OPEN,
    STARTED,
    DONE,
    FAILED
}
