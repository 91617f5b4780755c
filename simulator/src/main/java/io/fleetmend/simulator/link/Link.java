package io.fleetmend.simulator.link;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import java.util.List;
import java.util.Optional;

/** A planning service as a producer sees it. One thread uses a link at a time. */
public interface Link extends AutoCloseable {

    void send(FleetEvent event);

    /** Waits for a plan of a fleet that this link has sent events for. Empty if it did not come. */
    Optional<PublishedPlan> await(String fleet, String breakId, int revision);

    /** Why the service refused events of this link's fleets, as far as it has said. */
    List<String> rejections();

    /** Returns once every event has been handed over. */
    @Override
    void close();
}
