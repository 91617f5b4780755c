package io.fleetmend.intake.compare;

import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Pack;
import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.mapping.Events;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The event for one fact, whose vehicle must name its system. */
public final class FactEvents {
    private FactEvents() {}

    /** A flight that counts no cycles is one. */
    public static FleetEvent of(String fleet, Flight flight, @Nullable String replaces) {
        MissionFlown flown = MissionFlown.newBuilder()
                .setSystem(flight.vehicle().label())
                .setHours(flight.hours())
                .setCycles(Objects.requireNonNullElse(flight.cycles(), 1.0))
                .setTakeOff(flight.when().takeOff())
                .setSource(flight.source().word())
                .setReplaces(replaces)
                .setPacks(flight.packs().stream()
                        .map(pack -> Pack.newBuilder()
                                .setSerial(pack.serial())
                                .setSlot(pack.slot())
                                .setCycles(pack.cycles())
                                .setHealth(pack.health())
                                .build())
                        .toList())
                .build();
        return Events.of(fleet, flight.id(), flight.when().time(), flown);
    }

    public static FleetEvent of(String fleet, Finding finding) {
        FindingReported reported = FindingReported.newBuilder()
                .setSystem(finding.vehicle().label())
                .setCode(finding.code())
                .setText(finding.text())
                .setSlot(finding.slot())
                .build();
        return Events.of(fleet, finding.id(), finding.time(), reported);
    }
}
