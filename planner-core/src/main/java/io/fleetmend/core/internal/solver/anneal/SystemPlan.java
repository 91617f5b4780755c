package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import java.util.List;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** The planning entity: one system and its repair. */
@PlanningEntity
public final class SystemPlan {
    static final String VARIABLE = "repair";

    @PlanningVariable(valueRangeProviderRefs = VARIABLE)
    Repair repair;

    SystemPlan(Repair repair) {
        this.repair = repair;
    }

    /** A system has far too many repairs to list; the moves make them. */
    @ValueRangeProvider(id = VARIABLE)
    public List<Repair> getKnownRepairs() {
        return List.of(repair);
    }
}
