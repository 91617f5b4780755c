package io.fleetmend.simulator.world;

import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.UsedSpare;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The new and used spares of one part type. */
final class Shelf {

    int spares;

    /** How many new parts have been taken. The n-th has the same lifetime under every policy. */
    int taken;

    final Map<String, Part> used = new TreeMap<>();

    Shelf(int spares) {
        this.spares = spares;
    }

    List<UsedSpare> usedSpares(PartType type, double day) {
        return used.values().stream()
                .map(part -> new UsedSpare(part.serial, part.age, part.ageDays(type, day)))
                .toList();
    }
}
