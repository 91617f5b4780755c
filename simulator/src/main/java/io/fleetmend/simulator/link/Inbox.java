package io.fleetmend.simulator.link;

import io.fleetmend.avro.PublishedPlan;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Plans that have come and not yet been asked for. */
public final class Inbox {

    private record Key(String fleet, String breakId, int revision) {}

    /** Revisions that somebody else asks for are never taken, so the oldest make way. */
    private static final int MOST_PLANS = 256;

    private final Map<Key, PublishedPlan> plans = new LinkedHashMap<>();

    public void add(PublishedPlan plan) {
        plans.put(new Key(plan.getFleet(), plan.getBreakId(), plan.getRevision()), plan);
        if (plans.size() > MOST_PLANS) {
            plans.remove(plans.keySet().iterator().next());
        }
    }

    public Optional<PublishedPlan> take(String fleet, String breakId, int revision) {
        return Optional.ofNullable(plans.remove(new Key(fleet, breakId, revision)));
    }
}
