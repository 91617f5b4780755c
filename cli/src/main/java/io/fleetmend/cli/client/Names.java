package io.fleetmend.cli.client;

import static io.fleetmend.core.problem.NearestName.quote;

import io.fleetmend.avro.FleetEvent;

/** What a report calls an event that the command made, whose id the user has never seen. */
final class Names {
    private Names() {}

    static String of(FleetEvent event) {
        if (event.getMissionFlown() != null) {
            return "the flight of " + quote(event.getMissionFlown().getSystem()) + " at " + event.getTime();
        } else if (event.getFindingReported() != null) {
            return "the finding on " + quote(event.getFindingReported().getSystem()) + " at " + event.getTime();
        } else if (event.getSystemRegistered() != null) {
            return "system " + quote(event.getSystemRegistered().getSystem());
        } else if (event.getStockCounted() != null) {
            return "the stock of " + quote(event.getStockCounted().getPartType());
        } else if (event.getUsedSparesChanged() != null) {
            return "the used spares of " + quote(event.getUsedSparesChanged().getPartType());
        } else if (event.getFleetDefined() != null) {
            return "the definition of fleet " + quote(event.getFleet());
        } else if (event.getBreakStarted() != null) {
            return "break " + quote(event.getBreakStarted().getBreakId());
        }
        return byId(event);
    }

    static String byId(FleetEvent event) {
        return "event " + quote(event.getId());
    }
}
