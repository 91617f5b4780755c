package io.fleetmend.service.state;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Both entries of one system. */
public record SystemState(Layout layout, Condition condition) {
    public String id() {
        return layout.system();
    }

    /** The problem with these systems in it, as a plan must take them. */
    public static Problem fill(Problem problem, List<SystemState> systems, AsOf asOf) {
        Map<String, PartType> types = typesOf(problem);
        return problem.withSystems(systems.stream()
                .map(system -> system.toSystem(
                        problem,
                        types,
                        asOf.time(),
                        system.layout.papers().overrules(problem.holdOnFinding(), asOf.breakNumber()),
                        true))
                .toList());
    }

    /** As registrations would state them: only standing overrules count, and a part of poor health still works. */
    public static Problem asStated(Problem problem, List<SystemState> systems, long time) {
        Map<String, PartType> types = typesOf(problem);
        return problem.withSystems(systems.stream()
                .map(system -> system.toSystem(
                        problem, types, time, system.layout.papers().orders().standing(), false))
                .toList());
    }

    private static Map<String, PartType> typesOf(Problem problem) {
        return problem.partTypes().stream().collect(Collectors.toMap(PartType::id, type -> type));
    }

    private FleetSystem toSystem(
            Problem problem, Map<String, PartType> types, long time, Overrules overrules, boolean byHealth) {
        List<Component> components = new ArrayList<>(layout.slots().size());
        for (Layout.Slot slot : layout.slots()) {
            Part part = slot.part();
            PartType type = requireNonNull(types.get(slot.type()));
            components.add(new Component(
                    slot.name(),
                    slot.type(),
                    part == null ? slot.lastAge() : condition.age(components.size()),
                    part != null && part.isFit(byHealth ? type.minHealth() : null),
                    part == null ? null : part.serial(),
                    slot.overrides(),
                    part == null,
                    part == null ? 0 : part.ageDays(type, time),
                    overrules.locked().contains(slot.name())));
        }
        return new FleetSystem(
                id(), components, overrules.hold(), overrules.donor(), overrules.priority(), clocks(problem, time));
    }

    /** Of the inspections that the fleet still defines. */
    public List<InspectionClock> clocks(Problem fleet, long time) {
        List<Check> checks = layout.papers().checks();
        return IntStream.range(0, checks.size())
                .mapToObj(i -> checks.get(i).at(time, condition.sinceChecks().get(i)))
                .filter(clock ->
                        fleet.inspections().stream().anyMatch(kind -> kind.id().equals(clock.id())))
                .toList();
    }

    /** When anything was last learnt of the slot by looking at it, or 0. */
    public long readAt(int index) {
        Part part = layout.slots().get(index).part();
        return Math.max(
                Math.max(
                        layout.papers().listed().time(),
                        part == null ? 0 : part.stay().since().time()),
                Math.max(condition.shield(index).time(), condition.seen(index).time()));
    }

    /** The life so far of the part in a slot; null for an empty one. */
    public @Nullable LifeRecord life(int index) {
        Part part = layout.slots().get(index).part();
        return part == null ? null : part.life(condition.age(index));
    }
}
