package io.fleetmend.service.rules;

import io.fleetmend.avro.ComponentSpec;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Check;
import io.fleetmend.service.state.Days;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Overrules;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Whereabouts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * States all slots of a system. A part that is still in its slot keeps its record, so that one inventory after another
 * yields lifetimes.
 *
 * @param inCycles the part types that count cycles
 */
record Register(FleetSystem system, List<String> inCycles, Unsaid unsaid) implements Deed {

    /**
     * What the event leaves out, and so stays as it was.
     *
     * @param locks the slots that say nothing of a lock; {@code days} likewise
     */
    record Unsaid(boolean donor, boolean priority, boolean inspections, List<String> locks, List<String> days) {
        static Unsaid in(SystemRegistered event, Function<String, PartType> types) {
            List<ComponentSpec> slots = event.getComponents();
            return new Unsaid(
                    event.getDonor() == null,
                    event.getPriority() == null,
                    event.getInspections() == null,
                    slots.stream()
                            .filter(slot -> slot.getLocked() == null)
                            .map(ComponentSpec::getSlot)
                            .toList(),
                    slots.stream()
                            .filter(slot -> !StockRules.statesDays(slot.getAgeDays(), types.apply(slot.getType())))
                            .map(ComponentSpec::getSlot)
                            .toList());
        }
    }

    @Override
    public String describe() {
        return "the registration of " + system.id();
    }

    @Override
    public void enact(Scene scene) {
        PartMoves moves = new PartMoves(scene);
        Layout old = scene.system(system.id());
        if (old != null && old.papers().listed().isAfter(scene.stamp())) {
            // Only release 1.0.0 leaves a later registration in the state before this one.
            return;
        }
        boolean joins = old == null || old.standing() == Layout.Standing.RETIRED;
        moves.noteSystem(HistoryEntry.Kind.REGISTERED, system.id(), null, joins ? null : "all slots stated again");

        Map<String, Part> staying = old == null ? Map.of() : staying(scene, moves, old);
        for (Layout.Slot slot : old == null ? List.<Layout.Slot>of() : old.slots()) {
            if (slot.part() != null && !staying.containsKey(slot.name())) {
                moves.put(moves.takeOut(at(slot.name()), "not listed", 0), Whereabouts.Place.MISSING, null, null);
            }
        }
        scene.set(layOut(scene, staying));

        for (int index = 0; index < system.components().size(); index++) {
            Component component = system.components().get(index);
            Part stays = staying.get(component.slot());
            if (stays != null) {
                restate(scene, moves, stays, component);
            } else if (!component.empty()) {
                bringIn(scene, moves, old, index);
            }
        }
    }

    private Position at(String slot) {
        return new Position(system.id(), slot);
    }

    private Unit unit(Component component) {
        return inCycles.contains(component.type()) ? Unit.CYCLES : Unit.HOURS;
    }

    /** By slot. Without two serials to compare, a part that got younger or came back to life is another one. */
    private Map<String, Part> staying(Scene scene, PartMoves moves, Layout old) {
        Map<String, Part> staying = new HashMap<>();
        for (Component now : system.components()) {
            Part part = old.partIn(now.slot());
            if (part == null || now.empty() || !part.type().equals(now.type()) || part.unit() != unit(now)) {
                continue;
            }
            boolean same = part.serial() != null
                    ? part.serial().equals(now.serial())
                    : (part.works() || !now.working())
                            && now.age() >= scene.age(part, at(now.slot()))
                            && (now.serial() == null || moves.find(new PartId(now.type(), now.serial())) == null);
            if (same) {
                staying.put(now.slot(), part);
            }
        }
        return staying;
    }

    /** The listed slots, with the parts that stay. */
    private Layout layOut(Scene scene, Map<String, Part> staying) {
        Layout old = scene.system(system.id());
        Papers papers = old == null ? Papers.joining(scene.stamp()) : old.papers();
        List<Layout.Slot> slots = new ArrayList<>();
        for (Component component : system.components()) {
            int was = old == null ? -1 : old.indexOf(component.slot(), slots.size());
            Stamp vacated =
                    old == null || was < 0 ? Stamp.NEVER : old.slots().get(was).vacated();
            Layout.Slot slot = new Layout.Slot(
                    component.slot().intern(),
                    component.type().intern(),
                    unit(component),
                    component.overrides(),
                    null,
                    vacated,
                    component.age());
            Part stays = staying.get(component.slot());
            slots.add(stays == null ? slot : slot.holding(stays));
        }
        return new Layout(
                system.id(), Layout.Standing.ACTIVE, slots, listed(papers, old != null && old.active(), scene.stamp()));
    }

    /** @param carriesOn false in an inventory, which states everything */
    private Papers listed(Papers was, boolean carriesOn, Stamp at) {
        Overrules old = carriesOn ? was.orders().standing() : Overrules.NONE;
        Overrules standing = new Overrules(
                system.hold() == null ? old.hold() : system.hold(),
                unsaid.donor() ? old.donor() : system.donor(),
                unsaid.priority() ? old.priority() : system.priority(),
                system.components().stream()
                        .filter(slot -> slot.locked()
                                || (old.locked().contains(slot.slot())
                                        && unsaid.locks().contains(slot.slot())))
                        .map(Component::slot)
                        .toList());
        List<Check> checks = unsaid.inspections() && carriesOn
                ? was.checks()
                : system.inspections().stream()
                        .map(clock -> Check.stated(clock, at, true))
                        .toList();
        return was.listedAt(at).with(was.orders().with(standing)).withChecks(checks);
    }

    private Part listed(Part part, Component component, Stamp at) {
        Part listed =
                PartMoves.working(part, component.working()).with(part.stay().listed(at, component.age()));
        return unsaid.days().contains(component.slot()) ? listed : listed.with(Days.stated(component.ageDays(), at));
    }

    private void restate(Scene scene, PartMoves moves, Part was, Component component) {
        Position at = at(component.slot());
        Part is = listed(was, component, scene.stamp());
        if (was.serial() == null && component.serial() != null) {
            requireUnique(moves, component);
            is = moves.rename(is, component.serial());
            moves.place(at, is);
            moves.notePart(HistoryEntry.Kind.REGISTERED, at, is, null);
        } else {
            moves.update(at, is);
        }
        moves.noteStatus(at, was, is);
    }

    private static PartMoves.@Nullable Found requireUnique(PartMoves moves, Component component) {
        PartMoves.Found found =
                component.serial() == null ? null : moves.find(new PartId(component.type(), component.serial()));
        if (found != null && found.inFleet()) {
            throw found.conflict("report the work that moved it, or correct the serial in slot "
                    + NearestName.quote(component.slot()));
        }
        return found;
    }

    private void bringIn(Scene scene, PartMoves moves, @Nullable Layout old, int index) {
        Component component = system.components().get(index);
        Position at = at(component.slot());
        PartMoves.Found found = requireUnique(moves, component);
        Part part;
        if (found != null && found.part().unit() == unit(component)) {
            part = moves.take(found, "listed in " + system.id());
        } else {
            if (found != null && found.slot() != null) {
                moves.take(found, "listed in " + system.id());
            }
            Stay stay = new Stay(lastChange(old, component.slot()), new Stay.Unknown(), null)
                    .listed(scene.stamp(), component.age());
            part = Part.seen(
                    component.type(),
                    unit(component),
                    component.serial(),
                    Part.birth(scene.stamp().number(), index),
                    component.age(),
                    stay);
            Layout layout = moves.system(system.id());
            scene.set(old == null ? layout : layout.with(layout.papers().withStranger(scene.stamp())));
        }
        part = listed(part, component, scene.stamp());
        moves.place(at, part);
        moves.notePart(HistoryEntry.Kind.REGISTERED, at, part, null);
    }

    /** Nothing says when an unknown part came, so it may have flown every flight since the slot's last known change. */
    private static Stamp lastChange(@Nullable Layout old, String slot) {
        int index = old == null ? -1 : old.indexOf(slot, 0);
        if (old == null || index < 0) {
            return old != null && old.standing() == Layout.Standing.RETIRED
                    ? old.papers().listed()
                    : Stamp.NEVER;
        }
        Part part = old.slots().get(index).part();
        return part == null ? old.slots().get(index).vacated() : part.stay().since();
    }
}
