package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/** A part that is in no slot, with its age. */
public record LoosePart(Whereabouts.Loose where, Wear wear) {
    public LifeRecord life() {
        return where.part().life(wear.age());
    }

    byte[] encode() {
        Packer out = new Packer(160).bytes(Whereabouts.encode(where));
        wear.pack(out);
        return out.toArray();
    }

    static LoosePart decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return new LoosePart((Whereabouts.Loose) Whereabouts.decode(in.bytes()), Wear.unpack(in));
    }
}
