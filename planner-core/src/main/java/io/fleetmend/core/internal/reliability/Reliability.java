package io.fleetmend.core.internal.reliability;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How parts and systems fare in one mission. A hazard is minus the logarithm of the chance to survive it, so the
 * hazards of a system's slots add up.
 */
public final class Reliability {
    /** The hazard of what may not fly. */
    public static final double UNFIT = Double.POSITIVE_INFINITY;

    /** The most hazard that a ready system may have under any floor: not far beyond it, a reliability rounds to 0. */
    public static final double MAX_HAZARD = 700;

    /** Ages are sums of flights, so one that reaches its life limit exactly can come out a hair above it. */
    private static final double LIMIT_TOLERANCE = 1e-9;

    /** Keeps a system that is exactly at the floor from falling below it by the rounding in a sum of hazards. */
    private static final double FLOOR_TOLERANCE = 1e-12;

    private final Mission mission;
    private final Map<String, PartType> types = new HashMap<>();

    private final Inspections inspections;

    public Reliability(Mission mission, List<PartType> partTypes, List<Inspection> inspections) {
        this(mission, partTypes, new Inspections(mission, inspections));
    }

    private Reliability(Mission mission, List<PartType> partTypes, Inspections inspections) {
        this.mission = mission;
        this.inspections = inspections;
        partTypes.forEach(type -> types.put(type.id(), type));
    }

    /** The model for the problem's next mission. */
    public static Reliability of(Problem problem) {
        return new Reliability(problem.mission(), problem.partTypes(), Inspections.of(problem));
    }

    public Inspections inspections() {
        return inspections;
    }

    /** The most hazard that a system may have and be ready at this floor, inclusive. */
    public static double capAt(double floor) {
        return Math.min(MAX_HAZARD, -StrictMath.log(floor) + FLOOR_TOLERANCE);
    }

    /** The chance to survive this hazard. */
    public static double survival(double hazard) {
        return StrictMath.exp(-hazard);
    }

    /** The part type with the slot's own values. */
    public PartType type(Component slot) {
        return slot.overrides().applyTo(Objects.requireNonNull(types.get(slot.type())));
    }

    /** Whether a part of this age ends the mission at or below its life limit. */
    public boolean withinLifeLimit(PartType type, double age) {
        Double limit = type.lifeLimit();
        return limit == null || age + mission.use(type.unit()) <= limit + LIMIT_TOLERANCE;
    }

    /** The whole missions that a part of this age may still fly, the next one included; infinite if nothing ends them. */
    public double missionsLeft(PartType type, double age) {
        return missionsWithin(type.lifeLimit(), age, mission.use(type.unit()));
    }

    /** How many missions of this use a clock allows before it would pass its limit. */
    public static double missionsWithin(@Nullable Double limit, double clock, double use) {
        if (limit != null && clock + use > limit + LIMIT_TOLERANCE) {
            return 0;
        }
        return limit == null || use == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(1, Math.floor((limit + LIMIT_TOLERANCE - clock) / use));
    }

    /** Whether a part that is this many days old ends the mission at or below its calendar limit. */
    public boolean inDate(PartType type, double ageDays) {
        return missionsWithin(type.lifeDays(), ageDays, mission.days()) > 0;
    }

    /** The hazard of a working part of this age, or {@link #UNFIT} if it is past its limit or has no chance. */
    public double hazard(PartType type, double age) {
        if (!withinLifeLimit(type, age)) {
            return UNFIT;
        }
        double hazard = type.life().hazard(age, mission.use(type.unit()));
        return hazard <= MAX_HAZARD ? hazard : UNFIT;
    }

    /** The hazard of a slot as it stands. */
    public double hazard(Component slot) {
        PartType type = type(slot);
        return slot.working() && inDate(type, slot.ageDays()) ? hazard(type, slot.age()) : UNFIT;
    }

    /** The hazard of a system as it stands; {@link #UNFIT} if it is held or an inspection is due. */
    public double hazard(FleetSystem system) {
        double sum = system.hold() == null && inspections.due(system).isEmpty() ? 0 : UNFIT;
        for (Component slot : system.components()) {
            sum += hazard(slot);
        }
        return sum;
    }
}
