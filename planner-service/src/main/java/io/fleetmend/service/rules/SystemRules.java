package io.fleetmend.service.rules;

import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.HistoryEntry.Kind;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Roster;
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.Tally;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Systems joining, flying and leaving. */
final class SystemRules {
    private SystemRules() {}

    static void register(Change change, SystemRegistered event) {
        FleetSystem system = validSystem(change, event);
        FleetState fleet = change.fleet();
        long generation = change.definition().generation();
        SystemState before = fleet.system(system.id());
        int slotsBefore = before != null && before.condition().generation() == generation
                ? before.layout().slots().size()
                : 0;
        if (before != null
                && slotsBefore > 0
                && change.isBefore(before.condition().newest())) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        Tally tally =
                fleet.tally().plus(slotsBefore == 0 ? 1 : 0, system.components().size() - slotsBefore, 0);
        Checks.atMost(tally.systems(), Limits.SYSTEMS, "systems");
        Checks.atMost(tally.components(), Limits.COMPONENTS, "components");
        fleet.put(tally);

        Condition condition = new Condition(system.components().size(), generation, change.time());
        for (int i = 0; i < system.components().size(); i++) {
            condition.setAge(i, system.components().get(i).age(), 0);
            condition.setWorking(i, system.components().get(i).working(), 0);
        }
        if (before == null) {
            Chronicle.system(change, Kind.REGISTERED, system.id(), null, null);
        } else {
            condition.inheritReports(before.condition());
        }
        Layout layout = layOut(change, system, before == null ? null : new SystemEdit(change, before));
        if (before == null || !layout.equals(before.layout())) {
            fleet.put(system.id(), layout);
        }
        fleet.put(system.id(), condition);
    }

    private static FleetSystem validSystem(Change change, SystemRegistered event) {
        Checks.name(event.getSystem(), "system");
        FleetSystem system = new FleetSystem(
                event.getSystem(),
                event.getComponents().stream().map(Specs::toCore).toList());
        Problem fleet = change.definition().problem();
        // Without the crew, whose size grows with the fleet's.
        FleetRules.valid(
                () -> new Problem(
                        fleet.fleet(),
                        fleet.mission(),
                        fleet.breakMinutes(),
                        fleet.goal(),
                        fleet.cannibalization(),
                        fleet.partTypes(),
                        fleet.accesses(),
                        List.of(),
                        List.of(system),
                        null,
                        null),
                FleetRules.within("systemRegistered"));
        return system;
    }

    /** A part that is still in its slot keeps its record, so that one inventory after another yields lifetimes. */
    private static Layout layOut(Change change, FleetSystem system, @Nullable SystemEdit before) {
        List<Layout.Slot> slots = new ArrayList<>();
        BitSet stayed = new BitSet();
        for (Component component : system.components()) {
            int index = before == null ? -1 : before.layout().indexOf(component.slot(), slots.size());
            LoosePart old = before == null || index < 0 ? null : before.part(index);
            LoosePart seen = LoosePart.seen(component.type(), component.serial(), component.age());
            Layout.Part part;
            if (before != null && old != null && isSamePart(old, component)) {
                stayed.set(index);
                String serial = component.serial();
                part = new Layout.Part(serial, old.entryAge(), 0);
                if (old.working() != component.working()) {
                    before.note(component.working() ? Kind.RECOVERED : Kind.FAILED, index, seen, null);
                } else if (!Objects.equals(serial, old.serial())) {
                    Chronicle.part(change, Kind.REGISTERED, seen, system.id(), component.slot());
                }
            } else {
                part = new Layout.Part(component.serial(), component.age(), 0);
                Chronicle.part(change, Kind.REGISTERED, seen, system.id(), component.slot());
            }
            slots.add(
                    new Layout.Slot(component.slot().intern(), component.type().intern(), component.overrides(), part));
        }
        for (int index = 0; before != null && index < before.layout().slots().size(); index++) {
            LoosePart gone = stayed.get(index) ? null : before.part(index);
            if (gone != null) {
                before.note(Kind.REMOVED, index, gone, "no longer listed");
                Chronicle.lifeEnds(change, gone);
            }
        }
        return new Layout(system.id(), slots);
    }

    /** Without two serials to compare, a part that got younger or came back to life is another one. */
    private static boolean isSamePart(LoosePart old, Component now) {
        if (!old.type().equals(now.type())) {
            return false;
        }
        return (old.serial() != null && now.serial() != null)
                ? Objects.equals(old.serial(), now.serial())
                : now.age() >= old.age() && (old.working() || !now.working());
    }

    static void retire(Change change, SystemRetired event) {
        SystemEdit system = SystemEdit.of(change, event.getSystem());
        if (change.isBefore(system.condition().registeredAt())) {
            change.ends(Applied.Outcome.LATE);
            return;
        }
        remove(change, system, null);
        change.fleet()
                .put(change.fleet().tally().plus(-1, -system.layout().slots().size(), 0));
    }

    /** Retires the systems that the latest inventory left out. They left the tally when it began. */
    static void retireUnlisted(Change change, Roster roster) {
        for (SystemState system :
                roster.select(change.definition().generation(), false).systems()) {
            remove(change, new SystemEdit(change, system), "not in the inventory");
        }
    }

    private static void remove(Change change, SystemEdit system, @Nullable String detail) {
        for (int index = 0; index < system.layout().slots().size(); index++) {
            LoosePart part = system.part(index);
            if (part != null) {
                Chronicle.part(
                        change,
                        Kind.RETIRED,
                        part,
                        system.id(),
                        system.slot(index).name());
                Chronicle.lifeEnds(change, part);
            }
        }
        Chronicle.system(change, Kind.RETIRED, system.id(), null, detail);
        change.fleet().put(system.id(), (Layout) null);
        change.fleet().put(system.id(), (Condition) null);
    }

    /** A part that was read or fitted after the mission has the mission in its age already, or did not fly it. */
    static void fly(Change change, MissionFlown event) {
        Checks.use(event.getHours(), "hours");
        Checks.use(event.getCycles(), "cycles");
        Mission mission = new Mission(event.getHours(), event.getCycles());
        SystemEdit system = SystemEdit.of(change, event.getSystem());
        Condition condition = system.condition();
        for (int index = 0; index < system.layout().slots().size(); index++) {
            Layout.Slot slot = system.slot(index);
            Unit unit = change.partType(slot.type()).unit();
            if (unit == Unit.CYCLES && mission.cycles() == null) {
                throw Checks.invalid("cycles is missing, and slot " + NearestName.quote(slot.name())
                        + " counts them; add the mission's cycles");
            }
            if (slot.part() != null && !change.isBefore(condition.ageAt(index))) {
                condition.setAge(index, Math.min(Limits.USE, condition.age(index) + mission.use(unit)), 0);
            }
        }
        condition.flown(change.time());
        system.save();
        Chronicle.flown(change, system.id(), mission);
        BreakRules.missionFlown(change);
    }
}
