package io.fleetmend.simulator.link;

import io.fleetmend.core.fit.LifeRecord;
import java.util.List;
import java.util.Map;

/** A service in this process, whose record can be read too. */
public interface LocalLink extends Link {

    /** The lives that it has seen in a fleet, by part type. */
    Map<String, List<LifeRecord>> lives(String fleet);
}
