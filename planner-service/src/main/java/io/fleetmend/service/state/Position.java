package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/** A slot of a system. */
public record Position(String system, String slot) {
    void pack(Packer out) {
        out.text(system).text(slot);
    }

    static Position unpack(Unpacker in) {
        return new Position(in.text(), in.text());
    }
}
