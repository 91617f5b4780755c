package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The chief's say on one system.
 *
 * @param hold why it may not fly
 * @param locked the slots to leave alone, in order of name
 */
public record Overrules(@Nullable String hold, boolean donor, boolean priority, List<String> locked) {
    public static final Overrules NONE = new Overrules(null, true, false, List.of());

    public Overrules {
        locked = locked.stream().distinct().sorted().toList();
    }

    /** All that either says. */
    public Overrules and(Overrules other) {
        return other.equals(NONE)
                ? this
                : new Overrules(
                        hold != null ? hold : other.hold,
                        donor && other.donor,
                        priority || other.priority,
                        Stream.concat(locked.stream(), other.locked.stream()).toList());
    }

    public Overrules held(@Nullable String reason) {
        return new Overrules(reason, donor, priority, locked);
    }

    void pack(Packer out) {
        out.optionalText(hold).flag(donor).flag(priority).list(locked, (slot, to) -> to.text(slot));
    }

    static Overrules unpack(Unpacker in) {
        return new Overrules(in.optionalText(), in.flag(), in.flag(), in.list(Unpacker::text));
    }
}
