package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/**
 * How far a fleet's record reaches. Whatever is dated after a mark needs no look at what lies before it.
 *
 * @param events how many were applied
 * @param newest the latest time of any
 * @param lastFact the latest fact that is neither a flight nor a routine reading
 * @param lastPackFlight the latest flight that named a battery
 * @param inherited the fleet has entries of format 1
 */
public record Reach(long events, long newest, Stamp lastFact, Stamp lastPackFlight, boolean inherited) {
    public static final Reach NEW = new Reach(0, 0, Stamp.NEVER, Stamp.NEVER, false);

    public Reach afterEvent(long time) {
        return new Reach(events + 1, Math.max(newest, time), lastFact, lastPackFlight, inherited);
    }

    public Reach withFact(Stamp stamp) {
        return new Reach(events, newest, lastFact.orLater(stamp), lastPackFlight, inherited);
    }

    public Reach withPackFlight(Stamp stamp) {
        return new Reach(events, newest, lastFact, lastPackFlight.orLater(stamp), inherited);
    }

    byte[] encode() {
        Packer out = new Packer(80).count(events).count(newest).flag(inherited);
        lastFact.pack(out);
        lastPackFlight.pack(out);
        return out.toArray();
    }

    static Reach decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        long events = in.count();
        long newest = in.count();
        boolean inherited = in.flag();
        return new Reach(events, newest, Stamp.unpack(in), Stamp.unpack(in), inherited);
    }
}
