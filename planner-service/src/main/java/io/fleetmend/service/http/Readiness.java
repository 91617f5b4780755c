package io.fleetmend.service.http;

import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.UsedSpare;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a fleet would fare if it flew its next mission as it stands. */
final class Readiness {
    /** A part falls due when its life limit leaves it this many missions or fewer. */
    private static final int DUE_MISSIONS = 5;

    /**
     * @param ready at or above the floor; under a goal without one, able to fly
     * @param unfitSlots those whose part has failed or may not fly the mission
     * @param findings how many are open
     */
    record SystemState(
            String system,
            boolean ready,
            double reliability,
            List<String> unfitSlots,
            @Nullable String hold,
            boolean donor,
            boolean priority,
            List<String> dueInspections,
            int findings) {}

    /** @param missionsLeft whole missions within the life limits, the next one included */
    record Slot(
            String system,
            String slot,
            String partType,
            @Nullable String serial,
            double age,
            Unit unit,
            boolean working,
            boolean empty,
            double reliability,
            @Nullable Double lifeLimit,
            @Nullable Long missionsLeft,
            boolean locked,
            @Nullable Double ageDays,
            @Nullable Double lifeDays) {
        boolean unfit() {
            return !working || (missionsLeft != null && missionsLeft == 0);
        }
    }

    /**
     * @param needed slots whose part is unfit
     * @param missing how many of those the shelf cannot serve
     */
    record Shelf(
            String partType,
            Unit unit,
            int spares,
            List<UsedSpare> usedSpares,
            int installed,
            int needed,
            int missing) {}

    /** One kind of inspection on one system. The clock and what is left are null if it does not apply there. */
    record Check(String id, @Nullable InspectionClock clock, DueList.@Nullable Item due) {}

    private final Problem problem;
    private final Map<String, Integer> findings;
    private final Reliability model;

    Readiness(Problem problem) {
        this(problem, Map.of());
    }

    /** @param findings how many each system has open */
    Readiness(Problem problem, Map<String, Integer> findings) {
        this.findings = findings;
        this.problem = problem;
        this.model = Reliability.of(problem);
    }

    List<SystemState> systems() {
        return problem.systems().stream().map(this::state).toList();
    }

    SystemState state(FleetSystem system) {
        List<Slot> slots = slots(system);
        double hazard = model.hazard(system);
        double floor = problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : 0;
        List<String> unfit = slots.stream().filter(Slot::unfit).map(Slot::slot).toList();
        return new SystemState(
                system.id(),
                hazard <= Reliability.capAt(floor),
                Reliability.survival(hazard),
                unfit,
                system.hold(),
                system.donor(),
                system.priority(),
                model.inspections().due(system),
                findings.getOrDefault(system.id(), 0));
    }

    List<Check> inspections(FleetSystem system) {
        return problem.inspections().stream()
                .map(kind -> system.inspections().stream()
                        .filter(clock -> clock.id().equals(kind.id()))
                        .map(clock -> new Check(
                                kind.id(), clock, DueList.inspection(model.inspections(), system.id(), clock)))
                        .findAny()
                        .orElse(new Check(kind.id(), null, null)))
                .toList();
    }

    List<Slot> slots(FleetSystem system) {
        return system.components().stream().map(part -> slot(system.id(), part)).toList();
    }

    /** Working parts near or past their life limit, the most urgent first. */
    List<Slot> dueSoon() {
        return problem.systems().stream()
                .flatMap(system -> slots(system).stream())
                .filter(slot -> slot.working() && missionsOf(slot) <= DUE_MISSIONS)
                .sorted(Comparator.comparingLong(Readiness::missionsOf))
                .toList();
    }

    List<Shelf> stock() {
        Map<String, Integer> installed = new HashMap<>();
        Map<String, Integer> needed = new HashMap<>();
        for (FleetSystem system : problem.systems()) {
            for (Slot slot : slots(system)) {
                installed.merge(slot.partType(), 1, Integer::sum);
                needed.merge(slot.partType(), slot.unfit() ? 1 : 0, Integer::sum);
            }
        }
        return problem.partTypes().stream()
                .map(type -> shelf(type, installed.getOrDefault(type.id(), 0), needed.getOrDefault(type.id(), 0)))
                .toList();
    }

    private Shelf shelf(PartType type, int installed, int needed) {
        int usable = (int) type.usedSpares().stream()
                .filter(spare -> model.withinLifeLimit(type, spare.age()) && model.inDate(type, spare.ageDays()))
                .count();
        int missing = Math.max(0, needed - type.spares() - usable);
        return new Shelf(type.id(), type.unit(), type.spares(), type.usedSpares(), installed, needed, missing);
    }

    private Slot slot(String system, Component part) {
        PartType type = model.type(part);
        Double limit = type.lifeLimit();
        Double days = type.lifeDays();
        double left = Math.min(
                model.missionsLeft(type, part.age()),
                Reliability.missionsWithin(
                        days, part.ageDays(), problem.mission().days()));
        Long missionsLeft = limit == null && Double.isInfinite(left) ? null : (long) left;
        return new Slot(
                system,
                part.slot(),
                type.id(),
                part.serial(),
                part.age(),
                type.unit(),
                part.working(),
                part.empty(),
                Reliability.survival(model.hazard(part)),
                limit,
                missionsLeft,
                part.locked(),
                days == null ? null : part.ageDays(),
                days);
    }

    private static long missionsOf(Slot slot) {
        return Objects.requireNonNullElse(slot.missionsLeft(), Long.MAX_VALUE);
    }
}
