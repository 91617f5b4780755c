package io.fleetmend.service.state;

import io.fleetmend.service.store.Transaction;
import org.jspecify.annotations.Nullable;

/** How far a fleet's record can be trusted: whether it may lack events, and whether a simulation made it. */
public final class Provenance {
    private final Transaction entries;
    private final String fleet;

    Provenance(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    public @Nullable Gap gap() {
        return entries.get(Tables.GAPS, Tables.GAPS.key(fleet));
    }

    public void setGap(@Nullable Gap gap) {
        entries.put(Tables.GAPS, Tables.GAPS.key(fleet), gap);
    }

    /** The run that defined the fleet; null for a real one. */
    public @Nullable String simulation() {
        return entries.get(Tables.SIMULATIONS, Tables.SIMULATIONS.key(fleet));
    }

    public void setSimulation(@Nullable String run) {
        entries.put(Tables.SIMULATIONS, Tables.SIMULATIONS.key(fleet), run);
    }
}
