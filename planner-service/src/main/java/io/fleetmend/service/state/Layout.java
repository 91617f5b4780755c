package io.fleetmend.service.state;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A system's slots and which part is in each. Flights and routine readings leave it alone; see {@link Condition}.
 *
 * @param names the slots' names again, side by side, so that a routine reading loads no slot from memory
 */
public record Layout(String system, Standing standing, List<Slot> slots, List<String> names, Papers papers) {
    /** Whether the system is in the fleet. Stored by position. */
    public enum Standing {
        ACTIVE,
        /** An inventory began, and has not listed it. Its parts are still in it. */
        UNLISTED,
        /** It has no slots. */
        RETIRED
    }

    /**
     * A slot and its part.
     *
     * @param part null in an empty slot
     * @param vacated when the last part left
     * @param lastAge the age of that part, if the age-reduction rule needs it; otherwise 0
     */
    public record Slot(
            String name,
            String type,
            Unit unit,
            Component.Overrides overrides,
            @Nullable Part part,
            Stamp vacated,
            double lastAge) {
        public Slot holding(Part fitted) {
            return new Slot(name, type, unit, overrides, fitted, Stamp.NEVER, 0);
        }

        public Slot emptied(Stamp at, double age) {
            return new Slot(name, type, unit, overrides, null, at, age);
        }

        private void pack(Packer out) {
            out.text(name).text(type).flag(unit == Unit.CYCLES).optional(part, Part::pack);
            out.optional(
                    overrides.equals(Component.Overrides.NONE) ? null : overrides,
                    (own, to) -> to.bytes(StoredJson.write(own)));
            if (part == null) {
                vacated.pack(out);
                out.real(lastAge);
            }
        }

        private static Slot unpack(Unpacker in) {
            String name = in.text().intern();
            String type = in.text().intern();
            Unit unit = in.flag() ? Unit.CYCLES : Unit.HOURS;
            Part part = in.optional(Part::unpack);
            Component.Overrides overrides =
                    in.flag() ? StoredJson.read(in.bytes(), Component.Overrides.class) : Component.Overrides.NONE;
            return part == null
                    ? new Slot(name, type, unit, overrides, null, Stamp.unpack(in), in.real())
                    : new Slot(name, type, unit, overrides, part, Stamp.NEVER, 0);
        }
    }

    public Layout(String system, Standing standing, List<Slot> slots, Papers papers) {
        // Thousands of systems share a few names, which then stay in the processor's cache.
        this(
                system,
                standing,
                List.copyOf(slots),
                slots.stream().map(slot -> slot.name().intern()).toList(),
                papers);
    }

    public boolean active() {
        return standing == Standing.ACTIVE;
    }

    /** The slot's index, or -1. Readings usually come in the order of the slots, so a guess is tried first. */
    public int indexOf(String name, int guess) {
        return guess < names.size() && names.get(guess).equals(name) ? guess : names.indexOf(name);
    }

    /** Null if the slot is empty, or there is none of that name. */
    public @Nullable Part partIn(String slot) {
        int index = names.indexOf(slot);
        return index < 0 ? null : slots.get(index).part();
    }

    public Layout with(int index, Slot slot) {
        List<Slot> changed = new ArrayList<>(slots);
        changed.set(index, slot);
        return new Layout(system, standing, List.copyOf(changed), names, papers);
    }

    public Layout with(Papers changed) {
        return new Layout(system, standing, slots, names, changed);
    }

    /** The leading 0 tells it from a layout of format 1, which starts with the length of a name. */
    byte[] encode() {
        Packer out = new Packer(128 + 96 * slots.size()).count(0).constant(standing);
        papers.pack(out.text(system).list(slots, Slot::pack));
        return out.toArray();
    }

    static boolean isActive(byte[] bytes) {
        return Standing.values()[bytes[1]] == Standing.ACTIVE;
    }

    static String systemOf(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        in.count();
        in.count();
        return in.text();
    }

    static Layout decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        in.count();
        Standing standing = Standing.values()[(int) in.count()];
        return new Layout(in.text(), standing, in.list(Slot::unpack), Papers.unpack(in));
    }
}
