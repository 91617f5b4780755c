package io.fleetmend.simulator.policy;

import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.internal.reliability.Adoption;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What an operator learns from earlier campaigns of a fleet. */
final class Experience {

    private Experience() {}

    /** The fits that the console would offer to adopt, for the types whose configured lifetime these records contradict. */
    static Map<String, Weibull> lifetimes(List<PartType> types, List<Map<String, List<LifeRecord>>> records) {
        Map<String, Weibull> adopted = new TreeMap<>();
        for (PartType type : types) {
            List<LifeRecord> lives = records.stream()
                    .flatMap(record -> record.getOrDefault(type.id(), List.of()).stream())
                    .toList();
            Fit fit = WeibullFit.of(lives, type.life().shape());
            if (Adoption.allows(fit) && WeibullFit.compare(lives, type.life()).disagrees()) {
                adopted.put(type.id(), Objects.requireNonNull(fit.estimate()).life());
            }
        }
        return adopted;
    }
}
