package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * Since when a part has been where it is, and where its age at that time comes from.
 *
 * @param listing the latest inventory that gave its age during the stay
 */
public record Stay(Stamp since, Start start, @Nullable Listing listing) {
    /** The age at the start of a stay. */
    public sealed interface Start {}

    /** It was new, or its age was read. Earlier flights are in that age. */
    public record Stated(double age) implements Start {}

    /** It came with its age from this slot. */
    public record FromSlot(Position slot) implements Start {}

    /** It came with its age from outside any slot. */
    public record FromLoose(PartId id) implements Start {}

    /** Only a listing has shown it. It is taken to have been in its slot since the last part was fitted there. */
    public record Unknown() implements Start {}

    /** Format 1 had it at this age, last read at this time. It includes the flights that format 1 recorded since. */
    public record Inherited(double age, Stamp readAt) implements Start {}

    /** An age that includes the earlier flights that were on record when it came, and none that came later. */
    public record Listing(Stamp at, double age) {}

    public static Stay stated(Stamp since, double age) {
        return new Stay(since, new Stated(age), null);
    }

    public Stay listed(Stamp at, double age) {
        return new Stay(since, start, new Listing(at, age));
    }

    void pack(Packer out) {
        since.pack(out);
        if (start instanceof Stated stated) {
            out.count(0).real(stated.age());
        } else if (start instanceof FromSlot from) {
            from.slot().pack(out.count(1));
        } else if (start instanceof FromLoose from) {
            from.id().pack(out.count(2));
        } else if (start instanceof Inherited inherited) {
            inherited.readAt().pack(out.count(3).real(inherited.age()));
        } else {
            out.count(4);
        }
        out.optional(listing, (value, to) -> value.at().pack(to.real(value.age())));
    }

    static Stay unpack(Unpacker in) {
        Stamp since = Stamp.unpack(in);
        Start start = switch ((int) in.count()) {
            case 0 -> new Stated(in.real());
            case 1 -> new FromSlot(Position.unpack(in));
            case 2 -> new FromLoose(PartId.unpack(in));
            case 3 -> new Inherited(in.real(), Stamp.unpack(in));
            default -> new Unknown();
        };
        return new Stay(since, start, in.optional(from -> {
            double age = from.real();
            return new Listing(Stamp.unpack(from), age);
        }));
    }
}
