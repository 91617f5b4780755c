package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import org.jspecify.annotations.Nullable;

/** Where a part is. One that never had a serial and never left its slot has no such entry. */
public sealed interface Whereabouts {
    /** The system's layout has the rest. */
    record Fitted(Position slot) implements Whereabouts {}

    /** It was given a serial, and goes on under that. */
    record Renamed(PartId id) implements Whereabouts {}

    /** In no slot. The detail says who has it for repair, or why it is gone. */
    record Loose(Place place, Part part, @Nullable String detail) implements Whereabouts {}

    /** The places outside a slot. Stored by position. */
    enum Place {
        SHELF,
        UNSERVICEABLE,
        AWAY_FOR_REPAIR,
        SCRAPPED,
        /** A count, a reading or a retirement dropped it, and nobody said where it went. */
        MISSING,
        /** An inventory began, and has not listed it. */
        UNLISTED
    }

    static byte[] encode(Whereabouts where) {
        Packer out = new Packer(128);
        if (where instanceof Fitted fitted) {
            fitted.slot().pack(out.count(0));
        } else if (where instanceof Renamed renamed) {
            renamed.id().pack(out.count(1));
        } else if (where instanceof Loose loose) {
            loose.part().pack(out.count(2).constant(loose.place()));
            out.optionalText(loose.detail());
        }
        return out.toArray();
    }

    static Whereabouts decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return switch ((int) in.count()) {
            case 0 -> new Fitted(Position.unpack(in));
            case 1 -> new Renamed(PartId.unpack(in));
            default -> new Loose(Place.values()[(int) in.count()], Part.unpack(in), in.optionalText());
        };
    }
}
