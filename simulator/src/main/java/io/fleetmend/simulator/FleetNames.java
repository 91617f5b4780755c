package io.fleetmend.simulator;

import java.util.Set;

/** Keeps a simulation from writing over a fleet that the service already has, which may be a real one. */
public final class FleetNames {

    private FleetNames() {}

    /** The name, or else the first of name-2, name-3 and so on that is not taken. */
    public static String unused(String name, Set<String> taken) {
        String free = name;
        for (int n = 2; taken.contains(free); n++) {
            free = name + "-" + n;
        }
        return free;
    }
}
