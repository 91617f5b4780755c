package io.fleetmend.service.rules;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.HistoryEntry.Kind;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.SystemState;
import org.jspecify.annotations.Nullable;

/** A working copy of one system. Nothing is written before {@link #save}. */
final class SystemEdit {
    private final Change change;
    private final Condition condition;
    private Layout layout;
    private boolean partsChanged;

    SystemEdit(Change change, SystemState system) {
        this.change = change;
        this.layout = system.layout();
        this.condition = system.condition().copy();
    }

    /** Null unless the system is in the fleet. */
    static @Nullable SystemEdit find(Change change, String id) {
        SystemState system = change.fleet().system(id);
        return system == null
                        || system.condition().generation()
                                != change.definition().generation()
                ? null
                : new SystemEdit(change, system);
    }

    static SystemEdit of(Change change, String id) {
        SystemEdit system = find(change, id);
        if (system == null) {
            throw Checks.unknown("system", id, "send systemRegistered first");
        }
        return system;
    }

    String id() {
        return layout.system();
    }

    Layout layout() {
        return layout;
    }

    Condition condition() {
        return condition;
    }

    Layout.Slot slot(int index) {
        return layout.slots().get(index);
    }

    int indexOf(String slot, int guess) {
        int index = layout.indexOf(slot, guess);
        if (index < 0) {
            throw Checks.unknown(
                    "slot",
                    slot,
                    "system " + NearestName.quote(id()) + " has others: " + NearestName.hint(slot, layout.names()));
        }
        return index;
    }

    /** The part in a slot, which stays there; null for an empty one. */
    @Nullable
    LoosePart part(int index) {
        Layout.Part part = slot(index).part();
        return part == null
                ? null
                : new LoosePart(
                        slot(index).type(),
                        part.serial(),
                        part.entryAge(),
                        condition.age(index),
                        condition.working(index));
    }

    /** Whether the slot's part was fitted after the event's time, so that the event is about an earlier one. */
    boolean fittedLater(int index) {
        Layout.Part part = slot(index).part();
        return part != null && change.isBefore(part.since());
    }

    /** The use that this slot has had since the event's time, if the event is late. */
    double flownSince(int index) {
        return change.isBefore(condition.flownAt())
                ? Chronicle.flownSince(
                        change, id(), change.partType(slot(index).type()).unit())
                : 0;
    }

    /** Empties a slot, which keeps its age for the age-reduction rule. */
    void takeOut(int index, LoosePart part, @Nullable String detail) {
        setPart(index, null);
        condition.setWorking(index, false, change.time());
        note(Kind.REMOVED, index, part, detail);
    }

    void fit(int index, LoosePart part, @Nullable String detail) {
        double age = Math.min(Limits.USE, part.age() + flownSince(index));
        setPart(index, new Layout.Part(part.serial(), part.entryAge(), change.time()));
        condition.setAge(index, age, change.time());
        condition.setWorking(index, part.working(), change.time());
        note(Kind.FITTED, index, part, detail);
    }

    void setPart(int index, Layout.@Nullable Part part) {
        layout = layout.with(index, part);
        partsChanged = true;
    }

    void note(Kind kind, int index, LoosePart part, @Nullable String detail) {
        Chronicle.both(change, kind, part, id(), slot(index).name(), detail);
    }

    void save() {
        if (partsChanged) {
            change.fleet().put(id(), layout);
        }
        change.fleet().put(id(), condition);
    }
}
