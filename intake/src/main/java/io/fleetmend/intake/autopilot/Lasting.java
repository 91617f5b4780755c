package io.fleetmend.intake.autopilot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells a fault that lasts from a flicker: healthy aircraft call a sensor unhealthy for a sample or two. */
public final class Lasting {
    private static final long LONG_ENOUGH_MILLIS = 3000;

    /** By the concern's text. */
    private Map<String, Long> since = new HashMap<>();

    /** Takes all that is present at this time, and returns those that have been so for long enough. */
    public List<Concern> update(long millis, List<Concern> present) {
        if (present.isEmpty() && since.isEmpty()) {
            return List.of();
        }
        Map<String, Long> next = new HashMap<>();
        List<Concern> lasted = new ArrayList<>();
        for (Concern concern : present) {
            long start = since.getOrDefault(concern.text(), millis);
            next.put(concern.text(), start);
            if (millis - start >= LONG_ENOUGH_MILLIS) {
                lasted.add(concern);
            }
        }
        since = next;
        return lasted;
    }
}
