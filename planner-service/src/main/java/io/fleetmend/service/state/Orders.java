package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/** A system's overrules: those that stand until they are lifted, and those for the break with this number. */
public record Orders(Overrules standing, Overrules oneBreak, long breakNumber) {
    public static final Orders NONE = new Orders(Overrules.NONE, Overrules.NONE, 0);

    public Overrules onlyFor(long number) {
        return number == breakNumber ? oneBreak : Overrules.NONE;
    }

    public Overrules in(long number) {
        return standing.and(onlyFor(number));
    }

    public Orders with(Overrules changed) {
        return new Orders(changed, oneBreak, breakNumber);
    }

    void pack(Packer out) {
        standing.pack(out);
        oneBreak.pack(out.count(breakNumber));
    }

    static Orders unpack(Unpacker in) {
        Overrules standing = Overrules.unpack(in);
        long number = in.count();
        return new Orders(standing, Overrules.unpack(in), number);
    }
}
