package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.PartType;

/**
 * A slot of the system with this index. A hazard is infinite for a part that may not fly.
 *
 * @param type under the slot's own values
 * @param use what the mission adds to the age of a part here
 */
record Slot(
        int index,
        int system,
        String systemId,
        Component component,
        PartType type,
        double use,
        double hazardNow,
        double hazardNew) {

    static Slot of(int index, int system, String systemId, Component component, PartType type, double use) {
        double now = component.working() ? hazard(type, component.age(), use) : Double.POSITIVE_INFINITY;
        return new Slot(index, system, systemId, component, type, use, now, hazard(type, 0, use));
    }

    double hazardAt(double age) {
        return age == 0 ? hazardNew : hazard(type, age, use);
    }

    private static double hazard(PartType type, double age, double use) {
        Double limit = type.lifeLimit();
        return limit != null && age + use > limit
                ? Double.POSITIVE_INFINITY
                : type.life().hazard(age, use);
    }
}
