package io.fleetmend.core.problem;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How long the stock must last.
 *
 * @param missions still to be flown, the next one included
 */
public record Outlook(int missions, List<Delivery> deliveries) {

    /** New parts by part type that arrive once this many more missions have been flown. */
    public record Delivery(int afterMissions, Map<String, Integer> spares) {
        public Delivery {
            spares = Collections.unmodifiableMap(new TreeMap<>(spares));
        }
    }

    public Outlook {
        deliveries = List.copyOf(deliveries);
    }
}
