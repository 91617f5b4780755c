package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.SlotReading;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Whereabouts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Readings that tell of more than ages: a fault, a recovery, a state of health or another part.
 *
 * @param pooled the part types of which a part that comes off is kept
 * @param ofFlight they are the batteries that a flight named, so what does not fit the record is passed over
 */
record Report(String system, List<SlotReading> readings, List<String> pooled, boolean ofFlight) implements Deed {
    @Override
    public String describe() {
        return (ofFlight ? "the batteries that flew in " : "a reading of ") + system;
    }

    @Override
    public void enact(Scene scene) {
        PartMoves moves = new PartMoves(scene);
        Layout layout = scene.system(system);
        if (layout == null || !layout.active()) {
            return;
        }
        for (SlotReading reading : readings) {
            if (ofFlight && !layout.names().contains(reading.slot())) {
                continue;
            }
            Layout.Slot slot = moves.system(system).slots().get(Checks.slot(layout, reading.slot(), 0));
            // Only release 1.0.0 leaves a later change in the state before this one. The reading is of an earlier part.
            if (!(slot.part() == null ? slot.vacated() : slot.part().stay().since()).isAfter(scene.stamp())) {
                read(scene, moves, slot, reading);
            }
        }
    }

    private void read(Scene scene, PartMoves moves, Layout.Slot slot, SlotReading reading) {
        Position at = new Position(system, slot.name());
        Part was = slot.part();
        String serial = reading.serial();
        boolean named = was != null && serial != null && serial.equals(was.serial());
        PartMoves.Found found = serial == null || named ? null : moves.find(new PartId(slot.type(), serial));
        if (showsAnotherPart(scene, at, was, reading, found)) {
            if (ofFlight && (!pooled.contains(slot.type()) || (found == null && reading.age() == null))) {
                return;
            }
            was = exchange(scene, moves, slot, reading, found);
        } else if (was == null) {
            return;
        } else if (serial != null && !named) {
            was = moves.rename(was, serial);
            moves.place(at, was);
            moves.notePart(HistoryEntry.Kind.REGISTERED, at, was, null);
        }

        Part is = reading.working() == null ? was : PartMoves.working(was, reading.working());
        is = reading.damaged() ? is.with(Part.Status.DAMAGED) : is;
        is = reading.health() == null ? is : is.withHealth(reading.health());
        boolean readLater =
                was.stay().start() instanceof Stay.Inherited old && old.readAt().isAfter(scene.stamp());
        if (reading.age() != null && !readLater) {
            is = is.with(Stay.stated(scene.stamp(), reading.age()));
        }
        moves.update(at, is);
        moves.noteStatus(at, was, is);
        if (was.status() == is.status() && !Objects.equals(was.health(), is.health())) {
            moves.note(
                    HistoryEntry.Kind.READ, at, is, "state of health " + Math.round(requireNonNull(is.health())) + "%");
        }
    }

    private static boolean showsAnotherPart(
            Scene scene, Position at, @Nullable Part part, SlotReading reading, PartMoves.@Nullable Found found) {
        boolean works = Boolean.TRUE.equals(reading.working());
        if (part == null) {
            return reading.serial() != null || works;
        }
        if (reading.serial() != null && (part.serial() != null || found != null)) {
            return !reading.serial().equals(part.serial());
        }
        return works && !part.works() && reading.age() != null && reading.age() < scene.age(part, at);
    }

    /**
     * A part is there that no task put there. It leaves the place where it was on record. Nobody said where the old part
     * went, so no plan may count on that one, unless its type is pooled.
     */
    private Part exchange(
            Scene scene, PartMoves moves, Layout.Slot slot, SlotReading reading, PartMoves.@Nullable Found found) {
        Position at = new Position(system, slot.name());
        Double age = reading.age();
        Part part;
        if (found != null) {
            part = moves.take(found, "a reading showed it in " + system);
        } else if (age != null) {
            long birth = Part.birth(scene.stamp().number(), moves.system(system).indexOf(slot.name(), 0));
            part = Part.seen(slot.type(), slot.unit(), reading.serial(), birth, age, Stay.stated(scene.stamp(), age));
        } else {
            throw Checks.invalid("the reading shows a part in slot " + NearestName.quote(slot.name())
                    + " that is not on record; add its age");
        }
        if (moves.slot(at).part() != null) {
            Part gone = moves.takeOut(at, "a reading showed another part", 0);
            if (pooled.contains(slot.type())) {
                moves.putAside(gone, at);
            } else {
                moves.put(gone, Whereabouts.Place.MISSING, null, null);
            }
        }
        part = part.with(found == null ? Part.Arrival.SHOWN_FIRST : Part.Arrival.SHOWN);
        moves.fit(at, part, ofFlight ? "shown by a flight" : "shown by a reading");
        return part;
    }
}
