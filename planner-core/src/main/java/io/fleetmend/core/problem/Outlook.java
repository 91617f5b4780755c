package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How long the stock must last.
 *
 * @param missions still to be flown, the next one included
 */
public record Outlook(
        @Property(doc = "Missions still to be flown, the next one included.", min = 1, max = Limits.MISSIONS)
        int missions,

        @Property(doc = "New parts on their way.", absent = "[]", always = true, max = Limits.MISSIONS)
        List<Delivery> deliveries,

        @Property(
                doc = "The fleet flies on afterwards, so a part that can be bought keeps its worth.",
                absent = "false")
        boolean goesOn) {

    /** New parts by part type that arrive once this many more missions have been flown. */
    public record Delivery(
            @Property(doc = "It arrives after this many missions.", max = Limits.MISSIONS)
            int afterMissions,

            @Property(doc = "Counts by part type.", refersTo = "part type", max = Limits.SPARES)
            Map<String, Integer> spares) {
        public Delivery {
            spares = Collections.unmodifiableMap(new TreeMap<>(spares));
        }
    }

    public Outlook {
        deliveries = List.copyOf(deliveries);
    }

    /** An outlook after which the fleet stops. */
    public Outlook(int missions, List<Delivery> deliveries) {
        this(missions, deliveries, false);
    }
}
