package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.SystemReleased;
import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Check;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.SystemState;
import java.util.Map;
import java.util.TreeMap;

/** A system's release to service, which cannot be signed while anything keeps it down. */
final class ReleaseRules {
    private ReleaseRules() {}

    /**
     * @param limits of the part types in the system that have one; likewise {@code minHealth} and {@code lifeDays}
     */
    record Release(
            String system,
            boolean holdOnFinding,
            Map<String, Double> limits,
            Map<String, Double> minHealth,
            Map<String, Double> lifeDays)
            implements Deed {
        @Override
        public String describe() {
            return "the release of " + system + " to service";
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = moves.system(system);
            String hold = layout.papers().hold(holdOnFinding);
            if (hold != null) {
                throw Checks.conflict("the system is held: " + hold + "; lift the hold first");
            }
            layout.papers().checks().stream().filter(Check::required).forEach(check -> due(check.inspection()));
            for (Layout.Slot slot : layout.slots()) {
                Part part = slot.part();
                Double limit = limits.get(slot.type());
                if (part == null
                        || !part.isFit(minHealth.get(slot.type()))
                        || part.days().at(scene.stamp().time())
                                >= lifeDays.getOrDefault(slot.type(), Double.POSITIVE_INFINITY)
                        || (limit != null && scene.age(part, new Position(system, slot.name())) >= limit)) {
                    throw Checks.conflict("slot " + NearestName.quote(slot.name())
                            + " has no part that may fly; report its repair first");
                }
            }
            moves.noteSystem(HistoryEntry.Kind.RELEASED, system, null, null);
        }
    }

    private static void due(String inspection) {
        throw Checks.conflict("inspection " + NearestName.quote(inspection) + " is due; report it first");
    }

    static void release(Change change, SystemReleased event) {
        if (change.signature().reportedBy() == null) {
            throw Checks.invalid("a release is signed; add reportedBy");
        }
        Layout layout = change.fleet().layout(event.getSystem());
        Map<String, Double> limits = new TreeMap<>();
        Map<String, Double> minHealth = new TreeMap<>();
        Map<String, Double> lifeDays = new TreeMap<>();
        if (layout != null && layout.active()) {
            checkTheCalendar(
                    change,
                    new SystemState(layout, requireNonNull(change.fleet().condition(layout.system()))));
            for (Layout.Slot slot : layout.slots()) {
                PartType type = change.partType(slot.type());
                limits.compute(type.id(), (id, none) -> type.lifeLimit());
                minHealth.compute(type.id(), (id, none) -> type.minHealth());
                lifeDays.compute(type.id(), (id, none) -> type.lifeDays());
            }
        }
        change.record(new Release(
                event.getSystem(), change.definition().problem().holdOnFinding(), limits, minHealth, lifeDays));
    }

    /** Only the present clocks are known, so a release that is dated before the system's latest news is not held to them. */
    private static void checkTheCalendar(Change change, SystemState system) {
        if (system.condition().changed().orLater(system.condition().flown()).isAfter(change.stamp())) {
            return;
        }
        String hold = system.layout()
                .papers()
                .orders()
                .onlyFor(OverruleRules.comingBreak(change))
                .hold();
        if (hold != null) {
            throw Checks.conflict("the system is held for this break: " + hold + "; lift the hold first");
        }
        Problem fleet = change.definition().problem();
        Inspections now = new Inspections(new Mission(0, null), fleet.inspections());
        system.clocks(fleet, change.stamp().time()).stream()
                .filter(clock -> now.missionsLeft(clock) == 0)
                .forEach(clock -> due(clock.id()));
    }
}
