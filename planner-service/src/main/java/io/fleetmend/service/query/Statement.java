package io.fleetmend.service.query;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.rules.Outlooks;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Roster;
import io.fleetmend.service.state.SystemState;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fleet as events would state it again, so that sending any part of it back changes nothing.
 *
 * @param problem without what the service infers: the schedule's outlook, the hold of a finding, a part's poor health
 * @param baseline see {@code FleetDefined.baseline}
 * @param gone the systems that were retired or lost
 */
public record Statement(
        Problem problem,
        Definition.Solving solving,
        int outlookHorizon,
        boolean ownClock,
        boolean autoReplan,
        @Nullable String baseline,
        List<String> gone) {

    /** Copies what it needs. Decoding the systems is left to the result, which can run without the partition's lock. */
    static Supplier<Statement> copy(FleetState fleet, Definition definition, long time) {
        Problem problem =
                fleet.stock().fill(definition.problem(), time).withOutlook(Outlooks.stated(fleet, definition));
        String baseline = fleet.baseline(definition);
        Roster roster = fleet.roster();
        return () -> {
            List<SystemState> systems = roster.systems();
            return new Statement(
                    SystemState.asStated(
                            problem,
                            systems.stream()
                                    .filter(system -> system.layout().active())
                                    .toList(),
                            time),
                    definition.solving(),
                    definition.outlookHorizon(),
                    definition.ownClock(),
                    definition.autoReplan(),
                    baseline,
                    systems.stream()
                            .filter(system -> system.layout().standing() == Layout.Standing.RETIRED)
                            .map(SystemState::id)
                            .toList());
        };
    }

    /** The definition of this problem under the fleet's other settings. */
    public FleetDefined define(Problem changed) {
        FleetDefined definition = Problems.definition(changed);
        if (!solving.equals(new Definition.Solving(null, null, null))) {
            definition.setSolver(new SolverSpec(
                    Objects.requireNonNullElse(solving.seed(), 0L), solving.stepBudget(), solving.timeLimitMillis()));
        }
        definition.setOutlookHorizon(outlookHorizon);
        definition.setOwnClock(ownClock);
        definition.setAutoReplan(autoReplan);
        return definition;
    }
}
