package io.fleetmend.service.rules;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.GapAcknowledged;
import io.fleetmend.avro.GapFound;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Gap;
import io.fleetmend.service.state.Provenance;
import java.time.Duration;

/** Gaps in a fleet's record, and the wall between real fleets and simulated ones. */
final class ProvenanceRules {
    /** An acknowledgement that is dated this little before the gap comes from a slow clock. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private ProvenanceRules() {}

    static void find(Change change, GapFound event) {
        Checks.text(event.getCause(), "cause");
        if (event.getCause().isBlank()) {
            throw Checks.invalid("cause is empty; say why events may be missing");
        }
        change.fleet().provenance().setGap(new Gap(change.arrival(), event.getCause()));
    }

    static void acknowledge(Change change, GapAcknowledged unused) {
        Provenance provenance = change.fleet().provenance();
        Gap gap = provenance.gap();
        if (gap == null
                || (!change.definition().ownClock()
                        && change.when().plus(CLOCK_SKEW).isBefore(gap.foundAt()))) {
            change.ends(Applied.Outcome.LATE);
        } else {
            provenance.setGap(null);
        }
    }

    /**
     * Lets a simulation write only to the fleet that it defined. Every one of its events is checked, since those that
     * follow a refused definition would fit the real fleet that the scenario was copied from.
     */
    static void admit(FleetState fleet, FleetEvent event) {
        String run = event.getSimulation();
        FleetDefined defined = event.getFleetDefined();
        if (run == null && defined == null) {
            return;
        }
        Checks.name(run, "simulation");
        Provenance provenance = fleet.provenance();
        Definition known = fleet.definition();
        if (known == null) {
            if (run != null && defined != null) {
                provenance.setSimulation(run);
            }
        } else if (run != null) {
            if (!run.equals(provenance.simulation())) {
                throw taken(fleet, "give the simulation another fleet id");
            }
        } else if (defined != null && fleet.record().locate(event.getId()) == null) {
            // This is how a simulation of release 1.0.0 begins.
            if (defined.getOwnClock() && defined.getReplaceFleet() && !known.ownClock()) {
                throw taken(fleet, "use another fleet id, or set ownClock and replaceFleet in two events");
            }
            if (!defined.getOwnClock() && provenance.simulation() != null) {
                provenance.setSimulation(null);
            }
        }
    }

    private static RejectedEventException taken(FleetState fleet, String fix) {
        return Checks.conflict("there is a fleet " + NearestName.quote(fleet.id())
                + " already, and a simulation or replay may not write over it; " + fix);
    }
}
