package io.fleetmend.core.problem;

import java.util.List;

/** One machine: a series of components, all of which must survive the mission. */
public record FleetSystem(String id, List<Component> components) {

    public FleetSystem {
        components = List.copyOf(components);
    }
}
