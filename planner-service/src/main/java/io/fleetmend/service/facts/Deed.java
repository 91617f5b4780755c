package io.fleetmend.service.facts;

import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.SlotReading;
import java.util.List;

/** What an event says happened. It is a record that is stored as JSON under its simple name, so neither may change. */
public interface Deed {
    /**
     * Changes the fleet as it was at the deed's time. It runs again whenever something earlier changes, so it may
     * depend on nothing but its own fields and the scene.
     *
     * @throws Objection if it cannot have happened
     */
    void enact(Scene scene);

    /** For people, such as "a count of motor". */
    String describe();

    /** The deeds that there are. */
    interface Repertoire {
        Deed read(String kind, String json);

        /** The deed of routine readings that a late fact has turned into news. */
        Deed report(Definition definition, String system, List<SlotReading> readings);
    }
}
