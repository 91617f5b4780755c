package io.fleetmend.core.internal.planning;

import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Overrule;
import java.util.List;

/** What trials of other problems have shown: what to add, and what the overrules cost. */
record Advice(List<Explanation.Addition> additions, List<Overrule> overrules) {
    static final Advice NONE = new Advice(List.of(), List.of());
}
