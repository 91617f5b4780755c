package io.fleetmend.service.state;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a system as format 1 stored it: with running totals for ages, and no stays. */
final class FirstFormat {
    private static final int FILLED = 1;
    private static final int HAS_SERIAL = 2;
    private static final int HAS_OVERRIDES = 4;

    /** A used spare. */
    record ShelfPart(String partType, String serial, double entryAge, double age) {}

    private FirstFormat() {}

    /** From the snapshot of a published plan, whose problem had an empty slot as a part that does not work. */
    static SystemState frozen(byte[] layout, byte[] condition) {
        return read(layout, condition, null, 0);
    }

    /** @param number of arrival, unique to this system; its parts and its readings are known by it */
    static SystemState living(byte[] layout, byte[] condition, Definition definition, long number) {
        return read(layout, condition, definition, number);
    }

    private static SystemState read(
            byte[] layoutBytes, byte[] conditionBytes, @Nullable Definition definition, long number) {
        Unpacker in = new Unpacker(conditionBytes);
        long generation = in.count();
        Condition condition = Condition.after(null, (int) in.count());
        Stamp registered = stamp(in.count(), number);
        condition.noteFlight(Stamp.ofInheritedLanding(in.count(), (1L << 48) - 1), 0);
        long newest = in.count();
        long[] reports = new long[Condition.REMEMBERED_REPORTS];
        Arrays.setAll(reports, i -> in.bits());
        for (int i = reports.length - 1; i >= 0; i--) {
            condition.remember(reports[i], 0);
        }

        Unpacker layout = new Unpacker(layoutBytes);
        String system = layout.text();
        List<Layout.Slot> slots = new ArrayList<>();
        for (long left = layout.count(); left > 0; left--) {
            int index = slots.size();
            double age = in.real();
            Stamp readAt = stamp(before(newest, in.count()), number);
            long status = in.count();
            Stamp seenAt = stamp(before(newest, status >>> 1), number);

            String name = layout.text().intern();
            String type = layout.text().intern();
            long flags = layout.count();
            String serial = (flags & HAS_SERIAL) == 0 ? null : layout.text();
            boolean filled = (flags & FILLED) != 0;
            double entryAge = filled ? layout.real() : age;
            Stamp since = filled ? stamp(layout.count(), number) : seenAt;
            Component.Overrides overrides = (flags & HAS_OVERRIDES) == 0
                    ? Component.Overrides.NONE
                    : StoredJson.read(layout.bytes(), Component.Overrides.class);

            PartType defined = definition == null ? null : definition.partType(type);
            Unit unit = defined == null ? Unit.HOURS : defined.unit();
            Layout.Slot slot = new Layout.Slot(name, type, unit, overrides, null, since, age);
            if (filled || definition == null) {
                Stay stay = new Stay(
                        filled ? since : Stamp.NEVER, new Stay.Inherited(age, filled ? readAt : Stamp.NEVER), null);
                Part part = Part.seen(type, unit, serial, Part.birth(number, index), entryAge, stay)
                        .with((status & 1) == 1 ? Part.Status.WORKING : Part.Status.FAILED);
                slot = slot.holding(part);
                condition.setPart(index, part, new Wear(age, 0, filled ? readAt.orLater(since) : Stamp.NEVER));
                condition.setSeen(index, filled ? seenAt : Stamp.NEVER);
                condition.set(index, Condition.STATUS_HELD, seenAt.isAfter(since));
                condition.noteReading(seenAt.orLater(readAt));
            }
            condition.noteChange(since);
            slots.add(slot);
        }
        condition.noteChange(registered);
        Layout.Standing standing = definition == null || generation == definition.generation()
                ? Layout.Standing.ACTIVE
                : Layout.Standing.UNLISTED;
        return new SystemState(new Layout(system, standing, slots, Papers.joining(registered)), condition);
    }

    private static Stamp stamp(long time, long number) {
        return time == 0 ? Stamp.NEVER : Stamp.of(time, number);
    }

    /** Times were stored by their distance from the newest, and never as 0. */
    private static long before(long newest, long distance) {
        return distance == 0 ? 0 : newest + 1 - distance;
    }
}
