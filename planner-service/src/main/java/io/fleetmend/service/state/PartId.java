package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/** A part's type and its serial, or for one without a serial a name that no serial can have. */
public record PartId(String type, String name) {
    /** Serials are never blank. */
    static PartId unnamed(String type, long birth) {
        StringBuilder name = new StringBuilder();
        Long.toString(birth, 4).chars().forEach(digit -> name.append(" \t\n\r".charAt(digit - '0')));
        return new PartId(type, name.toString());
    }

    void pack(Packer out) {
        out.text(type).text(name);
    }

    static PartId unpack(Unpacker in) {
        return new PartId(in.text(), in.text());
    }
}
