package io.fleetmend.core.internal.reliability;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The inspections and life limits that a fleet reaches within some days or missions, the most urgent first. It takes
 * every system to fly every mission, each like the next.
 *
 * @param uninspected the systems that list no inspection, in a fleet that has some
 */
public record DueList(int days, int missions, List<Item> due, List<String> uninspected) {
    public static final int USUAL_DAYS = 30;
    public static final int USUAL_MISSIONS = 10;

    /**
     * What is left of a limit is negative once it is passed, and null where there is no such limit.
     *
     * @param kind "inspection", "part" or "used-spare"
     * @param subject the inspection, or the part's type
     * @param missionsLeft those that may still be flown, the next one included; null if no number of missions ends it
     */
    public record Item(
            String kind,
            @Nullable String system,
            @Nullable String slot,
            String subject,
            @Nullable String serial,
            boolean required,
            @Nullable Long missionsLeft,
            @Nullable Double hoursLeft,
            @Nullable Double cyclesLeft,
            @Nullable Double daysLeft) {}

    public static DueList of(Problem problem, int days, int missions) {
        Reliability model = Reliability.of(problem);
        List<Item> all = new ArrayList<>();
        for (FleetSystem system : problem.systems()) {
            system.inspections().forEach(clock -> all.add(inspection(model.inspections(), system.id(), clock)));
            system.components().stream()
                    .filter(Component::working)
                    .forEach(part -> part(all, problem.mission(), model.type(part), system.id(), part));
        }
        for (PartType type : problem.partTypes()) {
            if (type.lifeDays() != null) {
                type.usedSpares()
                        .forEach(spare -> all.add(new Item(
                                "used-spare",
                                null,
                                null,
                                type.id(),
                                spare.serial(),
                                false,
                                whole(Reliability.missionsWithin(
                                        type.lifeDays(),
                                        spare.ageDays(),
                                        problem.mission().days())),
                                null,
                                null,
                                left(type.lifeDays(), spare.ageDays()))));
            }
        }
        // Each is placed by the share of the horizon that it has left, in days or in missions.
        ToDoubleFunction<Item> share = item -> Math.min(
                item.missionsLeft() == null
                        ? Double.POSITIVE_INFINITY
                        : item.missionsLeft() == 0 ? -1 : (item.missionsLeft() + 1.0) / missions,
                item.daysLeft() == null ? Double.POSITIVE_INFINITY : item.daysLeft() / days);
        return new DueList(
                days,
                missions,
                all.stream()
                        .filter(item -> share.applyAsDouble(item) <= 1)
                        .sorted(Comparator.comparingDouble(share))
                        .toList(),
                problem.systems().stream()
                        .filter(system -> system.inspections().isEmpty()
                                && !problem.inspections().isEmpty())
                        .map(FleetSystem::id)
                        .toList());
    }

    public static Item inspection(Inspections model, String system, InspectionClock clock) {
        Inspection kind = model.kind(clock.id());
        return new Item(
                "inspection",
                system,
                null,
                clock.id(),
                null,
                clock.required(),
                whole(model.missionsLeft(clock)),
                left(kind.everyHours(), clock.hours()),
                left(kind.everyCycles(), clock.cycles()),
                left(kind.everyDays(), clock.days()));
    }

    private static void part(List<Item> all, Mission mission, PartType type, String system, Component part) {
        if (type.lifeLimit() != null || type.lifeDays() != null) {
            double missions = Math.min(
                    Reliability.missionsWithin(type.lifeLimit(), part.age(), mission.use(type.unit())),
                    Reliability.missionsWithin(type.lifeDays(), part.ageDays(), mission.days()));
            Double use = left(type.lifeLimit(), part.age());
            boolean inHours = type.unit() == Unit.HOURS;
            all.add(new Item(
                    "part",
                    system,
                    part.slot(),
                    type.id(),
                    part.serial(),
                    false,
                    whole(missions),
                    inHours ? use : null,
                    inHours ? null : use,
                    left(type.lifeDays(), part.ageDays())));
        }
    }

    private static @Nullable Double left(@Nullable Double limit, double clock) {
        return limit == null ? null : Math.rint((limit - clock) * 1e6) / 1e6;
    }

    private static @Nullable Long whole(double missions) {
        return Double.isInfinite(missions) ? null : (long) missions;
    }
}
