package io.fleetmend.service.state;

import io.fleetmend.core.problem.Unit;

/** What a flight of this system added to a battery that it named. */
public record PackUse(String system, double hours, double cycles, long arrival) {
    public double use(Unit unit) {
        return unit == Unit.CYCLES ? cycles : hours;
    }
}
