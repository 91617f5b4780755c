package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import org.jspecify.annotations.Nullable;

/** What a report says of one slot. A null says nothing. */
public record SlotReading(
        String slot,
        @Nullable Double age,
        @Nullable Boolean working,
        @Nullable String serial,
        @Nullable Double health,
        boolean damaged) {

    /** Whether it tells of the slot's part nothing new but its age. */
    public boolean confirms(@Nullable Part part) {
        if (part == null) {
            return serial == null && !Boolean.TRUE.equals(working);
        }
        return (serial == null || serial.equals(part.serial()))
                && (working == null || working == part.works())
                && (health == null || health.equals(part.health()))
                && (!damaged || part.status() == Part.Status.DAMAGED);
    }

    void pack(Packer out) {
        out.text(slot).optionalReal(age).optional(working, (works, to) -> to.flag(works));
        out.optionalText(serial).optionalReal(health).flag(damaged);
    }

    static SlotReading unpack(Unpacker in) {
        return new SlotReading(
                in.text(),
                in.optionalReal(),
                in.optional(Unpacker::flag),
                in.optionalText(),
                in.optionalReal(),
                in.flag());
    }
}
