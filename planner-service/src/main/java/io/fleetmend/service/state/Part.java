package io.fleetmend.service.state;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * One physical part during one stay, in a slot or out of one. It holds no age, since a late flight would change that:
 * the age follows from the stay and the flights and readings within it.
 *
 * @param birth tells apart the parts that have no serial
 * @param health a battery's state of health in percent
 * @param entryAge its age when its present life was first watched
 * @param weighed some fact took its age as a number, and must be worked out again when that age changes
 */
public record Part(
        String type,
        Unit unit,
        @Nullable String serial,
        long birth,
        Status status,
        @Nullable Double health,
        double entryAge,
        boolean weighed,
        Arrival arrival,
        Stay stay,
        Days days) {

    /** Whether it works, and if not, why. Stored by position. */
    public enum Status {
        WORKING,
        /** By wear, or for no stated reason. */
        FAILED,
        DAMAGED
    }

    /** How the record learnt that it is in its slot. Stored by position. */
    public enum Arrival {
        /** By a task or a registration. */
        REPORTED,
        /** By a reading, and no task has said so yet. */
        SHOWN,
        /** Likewise, and it was not on record before, so it may be a new part whose report will draw on the stock. */
        SHOWN_FIRST
    }

    /** A working part that is seen for the first time. */
    public static Part seen(String type, Unit unit, @Nullable String serial, long birth, double age, Stay stay) {
        return new Part(
                type,
                unit,
                serial,
                birth,
                Status.WORKING,
                null,
                age,
                false,
                Arrival.REPORTED,
                stay,
                new Days(
                        0,
                        (stay.listing() == null ? stay.since() : stay.listing().at()).time(),
                        false));
    }

    /** Of the part that the event with this number of arrival first showed in the slot with this index. */
    public static long birth(long event, int slot) {
        return event * Limits.SLOTS + slot;
    }

    public PartId id() {
        return serial == null ? PartId.unnamed(type, birth) : new PartId(type, serial);
    }

    public boolean works() {
        return status == Status.WORKING;
    }

    /** It works, and is not below its type's least state of health. */
    public boolean isFit(@Nullable Double minHealth) {
        return works() && (health == null || minHealth == null || health >= minHealth);
    }

    /** A problem has days only for the types that limit them. */
    public double ageDays(PartType of, long time) {
        return of.lifeDays() == null ? 0 : days.at(time);
    }

    public LifeRecord life(double age) {
        return new LifeRecord(serial, entryAge, age, status == Status.FAILED);
    }

    public Part named(String name) {
        return new Part(type, unit, name, birth, status, health, entryAge, weighed, arrival, stay, days);
    }

    public Part with(Status changed) {
        return new Part(type, unit, serial, birth, changed, health, entryAge, weighed, arrival, stay, days);
    }

    public Part with(Stay changed) {
        return new Part(type, unit, serial, birth, status, health, entryAge, weighed, arrival, changed, days);
    }

    public Part withHealth(@Nullable Double percent) {
        return new Part(type, unit, serial, birth, status, percent, entryAge, weighed, arrival, stay, days);
    }

    public Part with(Days stated) {
        return new Part(type, unit, serial, birth, status, health, entryAge, weighed, arrival, stay, stated);
    }

    public Part afterWeighing() {
        return new Part(type, unit, serial, birth, status, health, entryAge, true, arrival, stay, days);
    }

    public Part with(Arrival shown) {
        return new Part(type, unit, serial, birth, status, health, entryAge, weighed, shown, stay, days);
    }

    /** With another life, which begins at this age. */
    public Part renewed(Stamp at, double age) {
        return new Part(type, unit, serial, birth, status, health, age, weighed, arrival, Stay.stated(at, age), days);
    }

    void pack(Packer out) {
        out.text(type)
                .flag(unit == Unit.CYCLES)
                .optionalText(serial)
                .count(birth)
                .constant(status);
        out.optionalReal(health).real(entryAge).flag(weighed).constant(arrival);
        stay.pack(out);
        days.pack(out);
    }

    static Part unpack(Unpacker in) {
        return new Part(
                in.text().intern(),
                in.flag() ? Unit.CYCLES : Unit.HOURS,
                in.optionalText(),
                in.count(),
                Status.values()[(int) in.count()],
                in.optionalReal(),
                in.real(),
                in.flag(),
                Arrival.values()[(int) in.count()],
                Stay.unpack(in),
                Days.unpack(in));
    }
}
