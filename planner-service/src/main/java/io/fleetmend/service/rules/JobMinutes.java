package io.fleetmend.service.rules;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.Map;
import java.util.TreeMap;

/** The minutes that a fleet's definition gives to its jobs. */
public final class JobMinutes {
    private JobMinutes() {}

    /** For one kind of task, by part type, cover or inspection. */
    public static Map<String, Integer> of(Problem fleet, Task.Kind kind) {
        Map<String, Integer> minutes = new TreeMap<>();
        switch (kind) {
            case REPLACE -> fleet.partTypes().forEach(type -> minutes.put(type.id(), type.replaceMinutes()));
            case CANNIBALIZE ->
                fleet.partTypes().forEach(type -> minutes.compute(type.id(), (id, none) -> type.cannibalizeMinutes()));
            case OPEN -> fleet.accesses().forEach(cover -> minutes.put(cover.id(), cover.openMinutes()));
            case CLOSE -> fleet.accesses().forEach(cover -> minutes.put(cover.id(), cover.closeMinutes()));
            case INSPECT ->
                fleet.inspections().forEach(inspection -> minutes.put(inspection.id(), inspection.minutes()));
        }
        return minutes;
    }
}
