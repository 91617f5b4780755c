package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/**
 * Where the record keeps an event, so that it can be taken back.
 *
 * @param system of a flight or of readings; otherwise empty
 */
public record Locator(Kind kind, String system, Stamp stamp) {
    /** Stored by position. */
    public enum Kind {
        /** Format 1 applied it, and kept only its id. */
        INHERITED,
        /** It cannot be taken back, as the start of a break cannot. */
        FINAL,
        FACT,
        FLIGHT,
        READINGS
    }

    public static final Locator FINAL = new Locator(Kind.FINAL, "", Stamp.NEVER);

    byte[] encode() {
        Packer out = new Packer(48).constant(kind).text(system);
        stamp.pack(out);
        return out.toArray();
    }

    static Locator decode(byte[] bytes) {
        if (bytes.length == 0) {
            return new Locator(Kind.INHERITED, "", Stamp.NEVER);
        }
        Unpacker in = new Unpacker(bytes);
        return new Locator(Kind.values()[(int) in.count()], in.text(), Stamp.unpack(in));
    }
}
