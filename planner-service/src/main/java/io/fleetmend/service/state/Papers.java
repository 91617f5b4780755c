package io.fleetmend.service.state;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Unpacker;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a system besides its parts.
 *
 * @param joined its first registration
 * @param listed its latest registration; once it is out of the fleet, when it left
 * @param lastRemoval when a part last left one of its slots
 * @param lastStranger when a registration last put an unknown part in the place of another
 * @param hold why it may not fly
 * @param findings those that are open
 */
public record Papers(
        Stamp joined,
        Stamp listed,
        Stamp lastRemoval,
        Stamp lastStranger,
        @Nullable String hold,
        List<Finding> findings) {
    /** Something for a person to look at. */
    public record Finding(
            String code, String text, @Nullable String slot, Instant time) {}

    public static Papers joining(Stamp at) {
        return new Papers(at, at, Stamp.NEVER, Stamp.NEVER, null, List.of());
    }

    /** Why it may not fly; null if it may. */
    public @Nullable String hold(boolean onFinding) {
        if (hold != null || !onFinding || findings.isEmpty()) {
            return hold;
        }
        String why = "an open finding: " + findings.get(0).text();
        return why.substring(0, Math.min(why.length(), Limits.ID_LENGTH));
    }

    public Papers listedAt(Stamp at, @Nullable String heldFor) {
        return new Papers(joined, at, lastRemoval, lastStranger, heldFor, findings);
    }

    public Papers withRemoval(Stamp at) {
        return new Papers(joined, listed, at, lastStranger, hold, findings);
    }

    public Papers withStranger(Stamp at) {
        return new Papers(joined, listed, at, at, hold, findings);
    }

    public Papers with(List<Finding> open) {
        return new Papers(joined, listed, lastRemoval, lastStranger, hold, List.copyOf(open));
    }

    void pack(Packer out) {
        Stream.of(joined, listed, lastRemoval, lastStranger).forEach(stamp -> stamp.pack(out));
        out.optionalText(hold).list(findings, (finding, to) -> to.bytes(StoredJson.write(finding)));
    }

    static Papers unpack(Unpacker in) {
        return new Papers(
                Stamp.unpack(in),
                Stamp.unpack(in),
                Stamp.unpack(in),
                Stamp.unpack(in),
                in.optionalText(),
                in.list(from -> StoredJson.read(from.bytes(), Finding.class)));
    }
}
