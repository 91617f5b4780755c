package io.fleetmend.mapping;

import io.fleetmend.avro.AccessSpec;
import io.fleetmend.avro.ComponentSpec;
import io.fleetmend.avro.GoalSpec;
import io.fleetmend.avro.MissionSpec;
import io.fleetmend.avro.OutlookDelivery;
import io.fleetmend.avro.OutlookSpec;
import io.fleetmend.avro.PartTypeSpec;
import io.fleetmend.avro.TechnicianSpec;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import java.util.List;

/**
 * The parts of a problem, to and from their records. A word that is not known, or a goal without its figure, throws
 * {@link InvalidProblemException}; ranges are left to {@link Problem}.
 */
public final class Specs {
    private static final String READY_COUNT = "ready-count";
    private static final String LOWEST_RELIABILITY = "lowest-reliability";

    private Specs() {}

    public static MissionSpec toAvro(Mission mission) {
        return new MissionSpec(mission.hours(), mission.cycles());
    }

    static GoalSpec toAvro(Goal goal) {
        return goal instanceof Goal.ReadyCount count
                ? new GoalSpec(READY_COUNT, count.minReliability(), null)
                : new GoalSpec(LOWEST_RELIABILITY, null, ((Goal.LowestReliability) goal).requiredSystems());
    }

    static PartTypeSpec toAvro(PartType type) {
        return new PartTypeSpec(
                type.id(),
                type.life().shape(),
                type.life().scale(),
                type.replaceMinutes(),
                Words.of(type.unit()),
                type.cannibalizeMinutes(),
                type.ageReduction(),
                type.lifeLimit(),
                type.labour().crew(),
                type.labour().skill(),
                type.access());
    }

    static AccessSpec toAvro(Access access) {
        return new AccessSpec(
                access.id(),
                access.openMinutes(),
                access.closeMinutes(),
                access.access(),
                access.labour().crew(),
                access.labour().skill());
    }

    public static TechnicianSpec toAvro(Technician technician) {
        return new TechnicianSpec(
                technician.id(), technician.skills(), technician.fromMinute(), technician.untilMinute());
    }

    static ComponentSpec toAvro(Component component) {
        Component.Overrides own = component.overrides();
        return new ComponentSpec(
                component.slot(),
                component.type(),
                component.age(),
                component.working(),
                component.serial(),
                own.shape(),
                own.scale(),
                own.replaceMinutes(),
                own.cannibalizeMinutes(),
                own.ageReduction());
    }

    static OutlookSpec toAvro(Outlook outlook) {
        return new OutlookSpec(
                outlook.missions(),
                outlook.deliveries().stream()
                        .map(delivery -> new OutlookDelivery(delivery.afterMissions(), delivery.spares()))
                        .toList());
    }

    public static Mission toCore(MissionSpec mission) {
        return new Mission(mission.getHours(), mission.getCycles());
    }

    static Goal toCore(GoalSpec goal) {
        Double floor = goal.getMinReliability();
        Integer required = goal.getRequiredSystems();
        if (READY_COUNT.equals(goal.getMaximize()) && floor != null && required == null) {
            return new Goal.ReadyCount(floor);
        }
        if (LOWEST_RELIABILITY.equals(goal.getMaximize()) && required != null && floor == null) {
            return new Goal.LowestReliability(required);
        }
        throw Words.fault(
                "goal",
                "give maximize \"" + READY_COUNT + "\" with minReliability, or maximize \"" + LOWEST_RELIABILITY
                        + "\" with requiredSystems");
    }

    /** The type has no stock. */
    static PartType toCore(PartTypeSpec type, String path) {
        return new PartType(
                type.getId(),
                new Weibull(type.getShape(), type.getScale()),
                Words.parse(Unit.class, type.getUnit(), path + ".unit"),
                type.getReplaceMinutes(),
                0,
                List.of(),
                type.getCannibalizeMinutes(),
                type.getAgeReduction(),
                type.getLifeLimit(),
                new Labour(type.getCrew(), type.getSkill()),
                type.getAccess());
    }

    static Access toCore(AccessSpec access) {
        return new Access(
                access.getId(),
                access.getOpenMinutes(),
                access.getCloseMinutes(),
                access.getAccess(),
                new Labour(access.getCrew(), access.getSkill()));
    }

    public static Technician toCore(TechnicianSpec technician) {
        return new Technician(
                technician.getId(), technician.getSkills(), technician.getFromMinute(), technician.getUntilMinute());
    }

    public static Component toCore(ComponentSpec spec) {
        return new Component(
                spec.getSlot(),
                spec.getType(),
                spec.getAge(),
                spec.getWorking(),
                spec.getSerial(),
                new Component.Overrides(
                        spec.getShape(),
                        spec.getScale(),
                        spec.getReplaceMinutes(),
                        spec.getCannibalizeMinutes(),
                        spec.getAgeReduction()));
    }

    static Outlook toCore(OutlookSpec outlook) {
        return new Outlook(
                outlook.getMissions(),
                outlook.getDeliveries().stream()
                        .map(delivery -> new Outlook.Delivery(delivery.getAfterMissions(), delivery.getSpares()))
                        .toList());
    }
}
