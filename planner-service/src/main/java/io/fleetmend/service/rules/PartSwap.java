package io.fleetmend.service.rules;

import io.fleetmend.avro.PartsSwapped;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.Position;

/** Two fitted parts change places. It is one fact, so no plan is ever made with one of the slots empty. */
record PartSwap(Position one, Position other) implements Deed {
    static void report(Change change, PartsSwapped event) {
        Position one = new Position(event.getSystem(), event.getSlot());
        Position other = new Position(event.getOtherSystem(), event.getOtherSlot());
        if (one.equals(other)) {
            throw Checks.invalid("a part cannot change places with itself; name two slots");
        }
        change.record(new PartSwap(one, other));
        BreakRules.disturb(change, "two parts were swapped");
    }

    @Override
    public String describe() {
        return "the swap of " + one.slot() + " of " + one.system() + " with " + other.slot() + " of " + other.system();
    }

    @Override
    public void enact(Scene scene) {
        PartMoves moves = new PartMoves(scene);
        String type = filled(moves, one).type();
        String otherType = filled(moves, other).type();
        if (!type.equals(otherType)) {
            throw Checks.conflict("one slot holds type " + NearestName.quote(type) + " and the other "
                    + NearestName.quote(otherType) + "; swap two parts of one type");
        }
        Part first = moves.takeOut(one, "to " + name(other), 0);
        Part second = moves.takeOut(other, "to " + name(one), 0);
        moves.fit(one, second.with(Part.Arrival.REPORTED), "from " + name(other));
        moves.fit(other, first.with(Part.Arrival.REPORTED), "from " + name(one));
    }

    private static Layout.Slot filled(PartMoves moves, Position at) {
        moves.system(at.system());
        Layout.Slot slot = moves.slot(at);
        if (slot.part() == null) {
            throw Checks.conflict("slot " + NearestName.quote(at.slot()) + " of " + NearestName.quote(at.system())
                    + " had no part then; report a change of part instead");
        }
        return slot;
    }

    private static String name(Position at) {
        return at.system() + ", " + at.slot();
    }
}
