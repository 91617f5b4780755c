package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A health report that told of nothing new but ages.
 *
 * @param signature null for routine telemetry
 */
public record Readings(
        List<SlotReading> slots,
        @Nullable Signature signature,
        @Nullable Signature voidedBy) {
    public @Nullable Double age(String slot) {
        Double age = null;
        for (SlotReading reading : slots) {
            if (voidedBy == null && reading.age() != null && reading.slot().equals(slot)) {
                age = reading.age();
            }
        }
        return age;
    }

    byte[] encode() {
        return new Packer(32 * slots.size() + 16)
                .list(slots, SlotReading::pack)
                .optional(signature, Signature::pack)
                .optional(voidedBy, Signature::pack)
                .toArray();
    }

    static Readings decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return new Readings(
                in.list(SlotReading::unpack), in.optional(Signature::unpack), in.optional(Signature::unpack));
    }
}
