package io.fleetmend.service.state;

import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;

/**
 * An inspection that applies to a system, with its clocks as they were when it was last done or stated. The flights
 * since are summed in the system's {@link Condition}.
 *
 * @param listed a registration stated the clocks, so they lack the earlier flights that arrived after it
 */
public record Check(
        String inspection, Stamp since, double hours, double cycles, double days, boolean listed, boolean required) {

    public static Check stated(InspectionClock clock, Stamp at, boolean listed) {
        return new Check(clock.id(), at, clock.hours(), clock.cycles(), clock.days(), listed, clock.required());
    }

    public Check required(boolean now) {
        return new Check(inspection, since, hours, cycles, days, listed, now);
    }

    /** No flight up to here is on the clocks. Stated days tell when the inspection was done; 0 may mean not known. */
    public Stamp lastDone() {
        if (!listed) {
            return since;
        }
        return days == 0 ? Stamp.NEVER : new Stamp(Days.stated(days, since).zero(), 0);
    }

    /** Whether a flight adds to the clocks. */
    public boolean counts(Stamp landing, Flight.Credit credit) {
        return landing.isAfter(since) || (landing.isAfter(lastDone()) && credit.arrival() > since.number());
    }

    InspectionClock at(long time, Condition.Flown flown) {
        return new InspectionClock(
                inspection,
                Wear.age(hours, flown.hours()),
                Wear.age(cycles, flown.cycles()),
                Days.stated(days, since).at(time),
                required);
    }

    void pack(Packer out) {
        since.pack(out.text(inspection));
        out.real(hours).real(cycles).real(days).flag(listed).flag(required);
    }

    static Check unpack(Unpacker in) {
        return new Check(in.text().intern(), Stamp.unpack(in), in.real(), in.real(), in.real(), in.flag(), in.flag());
    }
}
