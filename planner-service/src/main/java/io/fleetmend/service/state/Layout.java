package io.fleetmend.service.state;

import io.fleetmend.core.problem.Component;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A system's slots and which part is in each. It changes only when a part does; the rest is in {@link Condition}.
 *
 * @param names the slots' names again, side by side, so that a routine reading loads no slot from memory
 */
public record Layout(String system, List<Slot> slots, List<String> names) {
    private static final int FILLED = 1;
    private static final int HAS_SERIAL = 2;
    private static final int HAS_OVERRIDES = 4;

    /** The part is null after it was given away. */
    public record Slot(
            String name,
            String type,
            Component.Overrides overrides,
            @Nullable Part part) {}

    /**
     * One physical part.
     *
     * @param entryAge its age when the service first saw it
     * @param since when it was fitted here; 0 if it came with the system
     */
    public record Part(@Nullable String serial, double entryAge, long since) {}

    public Layout(String system, List<Slot> slots) {
        // Thousands of systems share a few names, which then stay in the processor's cache.
        this(
                system,
                List.copyOf(slots),
                slots.stream().map(slot -> slot.name().intern()).toList());
    }

    /** The slot's index, or -1. Readings usually come in the order of the slots, so a guess is tried first. */
    public int indexOf(String name, int guess) {
        return guess < names.size() && names.get(guess).equals(name) ? guess : names.indexOf(name);
    }

    public Layout with(int index, @Nullable Part part) {
        List<Slot> changed = new ArrayList<>(slots);
        Slot slot = slots.get(index);
        changed.set(index, new Slot(slot.name(), slot.type(), slot.overrides(), part));
        return new Layout(system, List.copyOf(changed), names);
    }

    byte[] encode() {
        Packer out = new Packer(64 + 48 * slots.size()).text(system).count(slots.size());
        for (Slot slot : slots) {
            Part part = slot.part();
            String serial = part == null ? null : part.serial();
            boolean overrides = !slot.overrides().equals(Component.Overrides.NONE);
            out.text(slot.name()).text(slot.type());
            out.count(
                    (part == null ? 0 : FILLED) | (serial == null ? 0 : HAS_SERIAL) | (overrides ? HAS_OVERRIDES : 0));
            if (serial != null) {
                out.text(serial);
            }
            if (part != null) {
                out.real(part.entryAge()).count(part.since());
            }
            if (overrides) {
                out.bytes(StoredJson.write(slot.overrides()));
            }
        }
        return out.toArray();
    }

    static Layout decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        String system = in.text();
        List<Slot> slots = new ArrayList<>();
        for (long left = in.count(); left > 0; left--) {
            String name = in.text().intern();
            String type = in.text().intern();
            long flags = in.count();
            String serial = (flags & HAS_SERIAL) == 0 ? null : in.text();
            Part part = (flags & FILLED) == 0 ? null : new Part(serial, in.real(), in.count());
            Component.Overrides overrides = (flags & HAS_OVERRIDES) == 0
                    ? Component.Overrides.NONE
                    : StoredJson.read(in.bytes(), Component.Overrides.class);
            slots.add(new Slot(name, type, overrides, part));
        }
        return new Layout(system, slots);
    }
}
