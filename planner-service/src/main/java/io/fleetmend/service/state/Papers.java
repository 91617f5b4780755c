package io.fleetmend.service.state;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Unpacker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a system besides its parts.
 *
 * @param joined its first registration
 * @param listed its latest registration; once it is out of the fleet, when it left
 * @param lastRemoval when a part last left one of its slots
 * @param lastStranger when a registration last put an unknown part in the place of another
 * @param findings those that are open
 */
public record Papers(
        Stamp joined,
        Stamp listed,
        Stamp lastRemoval,
        Stamp lastStranger,
        Orders orders,
        List<Finding> findings,
        List<Check> checks) {

    /**
     * Something for a person to look at.
     *
     * @param awaits the inspections that it has called for. It is closed when they have all been passed
     */
    public record Finding(
            String code, String text, @Nullable String slot, Instant time, List<String> awaits) {}

    public static Papers joining(Stamp at) {
        return new Papers(at, at, Stamp.NEVER, Stamp.NEVER, Orders.NONE, List.of(), List.of());
    }

    /**
     * Why it may not fly until somebody says otherwise; null if it may. A finding that awaits an inspection is no hold,
     * since a held system gets none.
     */
    public @Nullable String hold(boolean onFinding) {
        String hold = orders.standing().hold();
        if (hold != null || !onFinding) {
            return hold;
        }
        return findings.stream()
                .filter(finding -> finding.awaits().isEmpty())
                .map(finding -> "an open finding: " + finding.text())
                .map(why -> why.substring(0, Math.min(why.length(), Limits.ID_LENGTH)))
                .findFirst()
                .orElse(null);
    }

    /** All that binds the plan of the break with this number. */
    public Overrules overrules(boolean holdOnFinding, long breakNumber) {
        Overrules given = orders.in(breakNumber);
        return given.hold() != null || findings.isEmpty() ? given : given.held(hold(holdOnFinding));
    }

    public @Nullable Check check(String inspection) {
        return checks.stream()
                .filter(check -> check.inspection().equals(inspection))
                .findAny()
                .orElse(null);
    }

    public Papers listedAt(Stamp at) {
        return new Papers(joined, at, lastRemoval, lastStranger, orders, findings, checks);
    }

    /** Of a system that leaves the fleet for good. */
    public Papers closedAt(Stamp at) {
        return new Papers(joined, at, lastRemoval, lastStranger, Orders.NONE, List.of(), List.of());
    }

    public Papers withRemoval(Stamp at) {
        return new Papers(joined, listed, at, lastStranger, orders, findings, checks);
    }

    public Papers withStranger(Stamp at) {
        return new Papers(joined, listed, at, at, orders, findings, checks);
    }

    public Papers with(Orders given) {
        return new Papers(joined, listed, lastRemoval, lastStranger, given, findings, checks);
    }

    public Papers with(List<Finding> open) {
        return new Papers(joined, listed, lastRemoval, lastStranger, orders, List.copyOf(open), checks);
    }

    /** Adds a check, or replaces the one of that inspection. */
    public Papers with(Check check) {
        List<Check> all = new ArrayList<>(checks);
        int index = all.indexOf(check(check.inspection()));
        if (index < 0) {
            all.add(check);
        } else {
            all.set(index, check);
        }
        return withChecks(all);
    }

    /** What an open finding awaits stays required, whatever is stated. */
    public Papers withChecks(List<Check> all) {
        Set<String> kept = all.stream().map(Check::inspection).collect(Collectors.toSet());
        List<Finding> open = findings.stream()
                .map(finding -> new Finding(
                        finding.code(),
                        finding.text(),
                        finding.slot(),
                        finding.time(),
                        finding.awaits().stream().filter(kept::contains).toList()))
                .toList();
        List<Check> required = all.stream()
                .map(check -> check.required(check.required()
                        || open.stream().anyMatch(finding -> finding.awaits().contains(check.inspection()))))
                .toList();
        return new Papers(joined, listed, lastRemoval, lastStranger, orders, open, required);
    }

    void pack(Packer out) {
        Stream.of(joined, listed, lastRemoval, lastStranger).forEach(stamp -> stamp.pack(out));
        out.optional(orders.equals(Orders.NONE) ? null : orders, Orders::pack);
        out.list(findings, (finding, to) -> to.bytes(StoredJson.write(finding))).list(checks, Check::pack);
    }

    static Papers unpack(Unpacker in) {
        return new Papers(
                Stamp.unpack(in),
                Stamp.unpack(in),
                Stamp.unpack(in),
                Stamp.unpack(in),
                in.flag() ? Orders.unpack(in) : Orders.NONE,
                in.list(from -> StoredJson.read(from.bytes(), Finding.class)),
                in.list(Check::unpack));
    }
}
