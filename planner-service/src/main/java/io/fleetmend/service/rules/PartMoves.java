package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Whereabouts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parts going into slots and out of them in one scene. Each is in one place, and each move makes a line of history. */
final class PartMoves {
    /** A part where it lies. Either {@code slot} or {@code loose} is set. */
    record Found(Part part, @Nullable Position slot, boolean inFleet, Whereabouts.@Nullable Loose loose) {
        boolean isAt(Whereabouts.Place... places) {
            return loose != null && List.of(places).contains(loose.place());
        }

        /** Nothing in the fleet has it: it is missing, or an inventory has not listed it. */
        boolean isUnclaimed() {
            return slot != null ? !inFleet : isAt(Whereabouts.Place.MISSING, Whereabouts.Place.UNLISTED);
        }

        RejectedEventException conflict(String fix) {
            return Checks.conflict("part " + NearestName.quote(part.id().name()) + " is " + place() + "; " + fix);
        }

        private String place() {
            if (loose == null) {
                return "in slot " + NearestName.quote(requireNonNull(slot).slot()) + " of "
                        + NearestName.quote(slot.system());
            }
            return switch (loose.place()) {
                case SHELF -> "among the used spares";
                case UNSERVICEABLE -> "on the unserviceable list";
                case AWAY_FOR_REPAIR -> "away for repair";
                case SCRAPPED -> "scrapped";
                case MISSING, UNLISTED ->
                    part.works() ? "not in the fleet" : "not in the fleet, and did not work when it left";
            };
        }
    }

    private final Scene scene;
    private final List<String> technicians;

    PartMoves(Scene scene) {
        this(scene, List.of());
    }

    PartMoves(Scene scene, List<String> technicians) {
        this.scene = scene;
        this.technicians = technicians;
    }

    /** A system that is in the fleet. */
    Layout system(String id) {
        Layout layout = scene.system(id);
        if (layout == null || !layout.active()) {
            throw Checks.notInFleet(id, layout);
        }
        return layout;
    }

    Layout.Slot slot(Position at) {
        Layout layout = requireNonNull(scene.system(at.system()));
        Layout.Slot slot = layout.slots().get(Checks.slot(layout, at.slot(), 0));
        if ((slot.part() == null ? slot.vacated() : slot.part().stay().since()).isAfter(scene.stamp())) {
            throw Checks.conflict(
                    "slot " + NearestName.quote(at.slot()) + " of " + NearestName.quote(at.system())
                            + " was changed later, under release 1.0.0, which kept no record to put this before; report the slot as it is now");
        }
        return slot;
    }

    /** Null for a part that is not on record. */
    @Nullable
    Found find(PartId id) {
        Whereabouts where = scene.get(Subject.part(id), Whereabouts.class);
        if (where instanceof Whereabouts.Fitted fitted) {
            Layout holder = scene.system(fitted.slot().system());
            Part part = holder == null ? null : holder.partIn(fitted.slot().slot());
            return holder == null || part == null || !part.id().equals(id)
                    ? null
                    : new Found(part, fitted.slot(), holder.active(), null);
        }
        return where instanceof Whereabouts.Loose loose ? new Found(loose.part(), null, false, loose) : null;
    }

    /** Picks a part up. It must then be fitted or put somewhere. */
    Part take(Found found, String detail) {
        return found.slot() != null
                ? takeOut(found.slot(), detail, 0)
                : moved(found.part(), new Stay.FromLoose(found.part().id()));
    }

    /** Empties a slot that holds a part. That must then be fitted or put somewhere. */
    Part takeOut(Position at, @Nullable String detail, double lastAge) {
        Part part = requireNonNull(slot(at).part());
        note(HistoryEntry.Kind.REMOVED, at, part, detail);
        return vacate(at, lastAge);
    }

    /** As {@link #takeOut}, with no line in the history. */
    Part vacate(Position at, double lastAge) {
        Layout.Slot slot = slot(at);
        set(at, slot.emptied(scene.stamp(), lastAge));
        Layout layout = requireNonNull(scene.system(at.system()));
        scene.set(layout.with(layout.papers().withRemoval(scene.stamp())));
        return moved(requireNonNull(slot.part()), new Stay.FromSlot(at));
    }

    /** A part that this fact has moved or read already goes on from there. */
    private Part moved(Part part, Stay.Start from) {
        return part.stay().since().equals(scene.stamp()) ? part : part.with(new Stay(scene.stamp(), from, null));
    }

    void fit(Position at, Part part, @Nullable String detail) {
        place(at, part);
        note(HistoryEntry.Kind.FITTED, at, part, detail);
    }

    /** As {@link #fit}, with no line in the history. */
    void place(Position at, Part part) {
        update(at, part);
        // A part without a serial needs an entry of its own only once it has been somewhere else.
        if (part.serial() != null || part.stay().start() instanceof Stay.FromSlot || part.weighed()) {
            scene.set(Subject.part(part.id()), new Whereabouts.Fitted(at));
        }
    }

    /** Replaces what is known of the part in a slot. */
    void update(Position at, Part part) {
        set(at, slot(at).holding(part));
    }

    private void set(Position at, Layout.Slot slot) {
        Layout layout = requireNonNull(scene.system(at.system()));
        scene.set(layout.with(layout.indexOf(at.slot(), 0), slot));
    }

    /** Gives a part a serial that no other has. */
    Part rename(Part part, String serial) {
        Part named = part.named(serial);
        scene.set(Subject.part(part.id()), new Whereabouts.Renamed(named.id()));
        return named;
    }

    /** A part that came off a slot goes to the used spares, or if it does not work to the unserviceable list. */
    void putAside(Part part, Position from) {
        Part named = part.serial() != null ? part : rename(part, scene.nameAfter(from, part.type()));
        put(named, part.works() ? Whereabouts.Place.SHELF : Whereabouts.Place.UNSERVICEABLE, null);
    }

    void put(Part part, Whereabouts.Place place, @Nullable String detail) {
        HistoryEntry.Kind kind = switch (place) {
            case SHELF -> HistoryEntry.Kind.SHELVED;
            case UNSERVICEABLE -> HistoryEntry.Kind.UNSERVICEABLE;
            case AWAY_FOR_REPAIR -> HistoryEntry.Kind.SENT_FOR_REPAIR;
            case SCRAPPED -> HistoryEntry.Kind.SCRAPPED;
            case MISSING -> HistoryEntry.Kind.DISCARDED;
            case UNLISTED -> null;
        };
        put(part, place, kind, detail);
    }

    void put(Part part, Whereabouts.Place place, HistoryEntry.@Nullable Kind kind, @Nullable String detail) {
        scene.set(Subject.part(part.id()), new Whereabouts.Loose(place, part, detail));
        if (kind != null) {
            notePart(kind, null, part, detail);
        }
    }

    /** In the histories of the system and the part. */
    void note(HistoryEntry.Kind kind, Position at, Part part, @Nullable String detail) {
        scene.note(Subject.system(at.system()), new Step.Line(kind, at.system(), at.slot(), part, detail, technicians));
        notePart(kind, at, part, detail);
    }

    /** In the history of the part alone, if it has a serial. */
    void notePart(HistoryEntry.Kind kind, @Nullable Position at, Part part, @Nullable String detail) {
        if (part.serial() != null) {
            scene.note(
                    Subject.part(part.id()),
                    new Step.Line(
                            kind,
                            at == null ? null : at.system(),
                            at == null ? null : at.slot(),
                            part,
                            detail,
                            technicians));
        }
    }

    void noteSystem(HistoryEntry.Kind kind, String system, @Nullable String slot, @Nullable String detail) {
        scene.note(Subject.system(system), new Step.Line(kind, system, slot, null, detail, technicians));
    }

    /** Notes it in the history if the part's status is not what it was. */
    void noteStatus(Position at, Part was, Part is) {
        if (was.status() != is.status()) {
            HistoryEntry.Kind kind = switch (is.status()) {
                case WORKING -> HistoryEntry.Kind.RECOVERED;
                case FAILED -> HistoryEntry.Kind.FAILED;
                case DAMAGED -> HistoryEntry.Kind.DAMAGED;
            };
            note(kind, at, is, null);
        }
    }

    /** The part as working or not. One that is known not to work keeps its cause. */
    static Part working(Part part, boolean works) {
        return works == part.works() ? part : part.with(works ? Part.Status.WORKING : Part.Status.FAILED);
    }
}
