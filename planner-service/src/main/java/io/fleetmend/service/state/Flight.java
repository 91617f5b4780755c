package io.fleetmend.service.state;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One report of a flight, stored under its landing.
 *
 * @param credit what it adds to ages; null while it is voided, replaced, or wholly covered by better reports
 */
public record Flight(
        Signature signature,
        double hours,
        @Nullable Double cycles,
        @Nullable Instant takeOff,
        @Nullable String source,
        List<PackFlown> packs,
        @Nullable String replaces,
        long arrival,
        @Nullable Signature voidedBy,
        @Nullable Signature replacedBy,
        @Nullable Credit credit) {

    /** A battery that flew in place of whatever is on record in that slot. */
    public record PackFlown(String slot, PartId id) {
        private void pack(Packer out) {
            id.pack(out.text(slot));
        }

        private static PackFlown unpack(Unpacker in) {
            return new PackFlown(in.text(), PartId.unpack(in));
        }
    }

    /**
     * What a report adds to the parts that flew.
     *
     * @param arrival the number of the first report of this flight, which decides whether a listing includes it
     * @param remainder it is only what better reports of the flight lack
     */
    public record Credit(double hours, double cycles, long arrival, List<PackFlown> packs, boolean remainder) {
        public double use(Unit unit) {
            return unit == Unit.CYCLES ? cycles : hours;
        }

        /** Whether the part on record in this slot flew. */
        public boolean ages(String slot) {
            return packs.isEmpty()
                    || packs.stream().noneMatch(pack -> pack.slot().equals(slot));
        }

        void pack(Packer out) {
            out.real(hours)
                    .real(cycles)
                    .count(arrival)
                    .list(packs, PackFlown::pack)
                    .flag(remainder);
        }

        static Credit unpack(Unpacker in) {
            return new Credit(in.real(), in.real(), in.count(), in.list(PackFlown::unpack), in.flag());
        }
    }

    /** Neither voided nor replaced. */
    public boolean stands() {
        return voidedBy == null && replacedBy == null;
    }

    /** What it adds when no other report covers any of it. */
    public Credit fullCredit() {
        return new Credit(hours, cycles == null ? 0 : cycles, arrival, packs, false);
    }

    /** What a credit of it adds to the clocks of inspections, on which a flight that gives no cycles counts one. */
    public Condition.Flown onClocks(Credit share) {
        return new Condition.Flown(
                share.hours(), cycles == null && !share.remainder() ? Math.max(1, share.cycles()) : share.cycles());
    }

    public Flight credited(@Nullable Credit changed) {
        return new Flight(
                signature, hours, cycles, takeOff, source, packs, replaces, arrival, voidedBy, replacedBy, changed);
    }

    public Flight corrected(@Nullable Signature voided, @Nullable Signature replaced) {
        return new Flight(
                signature, hours, cycles, takeOff, source, packs, replaces, arrival, voided, replaced, credit);
    }

    byte[] encode() {
        Packer out = new Packer(160);
        signature.pack(out);
        return out.real(hours)
                .optionalReal(cycles)
                .optional(takeOff, (time, to) -> to.count(time.toEpochMilli()))
                .optionalText(source)
                .list(packs, PackFlown::pack)
                .optionalText(replaces)
                .count(arrival)
                .optional(voidedBy, Signature::pack)
                .optional(replacedBy, Signature::pack)
                .optional(credit, Credit::pack)
                .toArray();
    }

    static Flight decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return new Flight(
                Signature.unpack(in),
                in.real(),
                in.optionalReal(),
                in.optional(from -> Instant.ofEpochMilli(from.count())),
                in.optionalText(),
                in.list(PackFlown::unpack),
                in.optionalText(),
                in.count(),
                in.optional(Signature::unpack),
                in.optional(Signature::unpack),
                in.optional(Credit::unpack));
    }
}
