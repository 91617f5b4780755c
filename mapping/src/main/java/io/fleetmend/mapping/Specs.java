package io.fleetmend.mapping;

import io.fleetmend.avro.ComponentSpec;
import io.fleetmend.avro.InspectionClockSpec;
import io.fleetmend.avro.MissionSpec;
import io.fleetmend.avro.TechnicianSpec;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.UsedSpare;
import java.util.Map;

/** The parts of a problem that events carry by themselves, to and from their records. No range is checked. */
public final class Specs {
    private Specs() {}

    public static MissionSpec toAvro(Mission mission) {
        return Carrier.toAvro(mission, new MissionSpec());
    }

    public static TechnicianSpec toAvro(Technician technician) {
        return Carrier.toAvro(technician, new TechnicianSpec());
    }

    public static UsedSpareSpec toAvro(UsedSpare spare) {
        return Carrier.toAvro(spare, new UsedSpareSpec());
    }

    public static Mission toCore(MissionSpec mission) {
        return Carrier.toCore(mission, Mission.class, Map.of());
    }

    public static Technician toCore(TechnicianSpec technician) {
        return Carrier.toCore(technician, Technician.class, Map.of());
    }

    public static Component toCore(ComponentSpec component) {
        return Carrier.toCore(component, Component.class, Map.of());
    }

    public static UsedSpare toCore(UsedSpareSpec spare) {
        return Carrier.toCore(spare, UsedSpare.class, Map.of());
    }

    public static InspectionClockSpec toAvro(InspectionClock clock) {
        return Carrier.toAvro(clock, new InspectionClockSpec());
    }

    public static InspectionClock toCore(InspectionClockSpec clock) {
        return Carrier.toCore(clock, InspectionClock.class, Map.of());
    }
}
