package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.Reading;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import org.jspecify.annotations.Nullable;

/** Parts going into slots and out of them, with their serials, ages and life records. */
final class PartMoves {
    private PartMoves() {}

    /**
     * Carries out reported work.
     *
     * @param serial of the part that was fitted, as far as the report or the plan knows it
     */
    static void change(Change change, PartChange work, @Nullable String serial, boolean scrapRemoved) {
        SystemEdit system = SystemEdit.of(change, work.getSystem());
        int index = system.indexOf(work.getSlot(), 0);
        String type = system.slot(index).type();
        LoosePart present = system.part(index);
        LoosePart incoming = take(change, work, type, serial);
        boolean isNew = work.getUsedSpare() == null && work.getDonorSystem() == null;
        boolean readAlready =
                (incoming == null || isNew) && serial != null && present != null && serial.equals(present.serial());
        if (readAlready || system.fittedLater(index)) {
            if (incoming != null) {
                Chronicle.lifeEnds(change, incoming);
            }
            return;
        }
        if (incoming == null) {
            incoming = lastKnown(change, work, type);
        }
        if (work.getDonorSystem() != null
                && change.definition().problem().cannibalization() == Cannibalization.AGE_REDUCTION) {
            incoming = reduced(change, system, index, incoming);
        }
        swap(change, system, index, incoming, origin(work), scrapRemoved);
        system.save();
    }

    /** Readings after the work were already of the new part. They stand, and the old part's end is then not known. */
    private static void swap(
            Change change, SystemEdit system, int index, LoosePart incoming, String origin, boolean scrapRemoved) {
        Condition read = system.condition().copy();
        boolean newerAge = change.isBefore(read.ageAt(index));
        boolean newerStatus = change.isBefore(read.statusAt(index));
        LoosePart removed = system.part(index);
        if (removed != null) {
            removed = removed.aged(Math.max(0, removed.age() - system.flownSince(index)));
            system.takeOut(index, removed, null);
            if (!newerAge && !newerStatus) {
                if (removed.working() && !scrapRemoved) {
                    StockRules.shelveRemoved(
                            change,
                            removed,
                            system.id() + "/" + system.slot(index).name());
                } else {
                    Chronicle.lifeEnds(change, removed);
                }
            }
        }
        system.fit(index, incoming, origin);
        if (newerAge && removed != null) {
            system.condition().setAge(index, read.age(index), 0);
        }
        if (newerStatus) {
            system.condition().setWorking(index, read.working(index), 0);
        }
    }

    /** Takes the part that the work fits from where it is. Null if it is no longer there. */
    static @Nullable LoosePart take(Change change, PartChange work, String type, @Nullable String serial) {
        String usedSpare = work.getUsedSpare();
        if (usedSpare != null) {
            return StockRules.takeUsed(change, type, usedSpare);
        }
        if (work.getDonorSystem() == null) {
            StockRules.move(change, type, -1);
            return LoosePart.seen(type, serial, 0);
        }
        SystemEdit donor = SystemEdit.of(change, work.getDonorSystem());
        int index = donor.indexOf(work.getDonorSlot(), 0);
        if (!donor.slot(index).type().equals(type)) {
            throw Checks.conflict("the donor's slot holds type "
                    + NearestName.quote(donor.slot(index).type()) + ", not " + NearestName.quote(type));
        }
        LoosePart part = donor.part(index);
        if (part == null || donor.fittedLater(index)) {
            return null;
        }
        donor.takeOut(index, part, "to " + work.getSystem() + ", " + work.getSlot());
        donor.save();
        return part.serial() == null ? part.named(serial) : part;
    }

    /** A used spare that a count has dropped from the shelf was fitted all the same. */
    private static LoosePart lastKnown(Change change, PartChange work, String type) {
        String serial = work.getUsedSpare();
        if (serial == null) {
            throw Checks.conflict("slot " + NearestName.quote(work.getDonorSlot()) + " of donor "
                    + NearestName.quote(work.getDonorSystem())
                    + " had no part then; report the change that was really made");
        }
        HistoryEntry last = Chronicle.lastSeen(change, type, serial);
        if (last == null || last.kind() != HistoryEntry.Kind.DISCARDED) {
            throw Checks.unknown(
                    "used spare", serial, "put it on the shelf first, or report the change that was really made");
        }
        return LoosePart.seen(type, serial, requireNonNull(last.age()));
    }

    /** The slot's age is then no longer the part's own, so the part's record ends and another begins. */
    private static LoosePart reduced(Change change, SystemEdit system, int index, LoosePart part) {
        Layout.Slot slot = system.slot(index);
        double age = system.condition().age(index)
                * (1 - slot.overrides().applyTo(change.partType(slot.type())).ageReduction());
        Chronicle.lifeEnds(change, part);
        return new LoosePart(part.type(), part.serial(), age, age, part.working());
    }

    private static String origin(PartChange work) {
        if (work.getDonorSystem() != null) {
            return "from " + work.getDonorSystem() + ", " + work.getDonorSlot();
        }
        return work.getUsedSpare() == null ? "new" : "from the used spares";
    }

    /**
     * A reading shows a part that no task put there. It leaves the shelf or the slot where it was on record. Nobody
     * said where the old part went, so no plan may count on that one.
     */
    static void found(Change change, SystemEdit system, int index, Reading reading) {
        String type = system.slot(index).type();
        String serial = reading.getSerial();
        LoosePart part = serial == null ? null : fetch(change, system, type, serial);
        Double age = reading.getAge();
        if (age != null) {
            part = part == null ? LoosePart.seen(type, serial, age) : part.aged(age);
        } else if (part == null) {
            throw Checks.invalid("the reading shows a part in slot " + NearestName.quote(reading.getSlot())
                    + " that is not on record; add its age");
        }
        LoosePart gone = system.part(index);
        if (gone != null) {
            system.takeOut(index, gone, "a reading showed another part");
            Chronicle.lifeEnds(change, gone);
        }
        system.fit(index, part, "shown by a reading");
    }

    private static @Nullable LoosePart fetch(Change change, SystemEdit receiver, String type, String serial) {
        LoosePart shelved = StockRules.takeUsed(change, type, serial);
        HistoryEntry last = shelved == null ? Chronicle.lastSeen(change, type, serial) : null;
        if (last == null) {
            return shelved;
        }
        String system = last.system();
        SystemEdit holder =
                system == null ? null : system.equals(receiver.id()) ? receiver : SystemEdit.find(change, system);
        int index = holder == null ? -1 : holder.layout().indexOf(requireNonNull(last.slot()), 0);
        LoosePart part = holder == null || index < 0 ? null : holder.part(index);
        if (holder == null || part == null || !serial.equals(part.serial())) {
            return LoosePart.seen(type, serial, requireNonNull(last.age()));
        }
        if (change.isBefore(holder.condition().readAt(index))) {
            // It has moved on since, and that newer place stands.
            return LoosePart.seen(type, serial, part.age());
        }
        holder.takeOut(index, part, "a reading showed it in " + receiver.id());
        holder.save();
        return part;
    }
}
