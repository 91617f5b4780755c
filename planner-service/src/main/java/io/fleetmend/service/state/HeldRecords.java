package io.fleetmend.service.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.store.Transaction;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A partition's records that wait for their schema, in a line for each fleet. The fleet's later records join the line,
 * which keeps its order and lets the other fleets go on.
 */
public final class HeldRecords {
    /**
     * A record of the events topic.
     *
     * @param offset on the fleet's own partition
     * @param headers those that the service set or reads
     */
    @SuppressWarnings("ArrayRecordComponent") // It is stored and read back, and never compared.
    public record Held(
            byte[] key,
            byte @Nullable [] value,
            long timestamp,
            long offset,
            Map<String, byte[]> headers,
            Instant since) {}

    /** The numbers of a fleet's records, from inclusive until exclusive. */
    public record Line(String fleet, long from, long until) {
        public long length() {
            return until - from;
        }
    }

    private final Transaction entries;

    HeldRecords(Transaction entries) {
        this.entries = entries;
    }

    public List<Line> lines() {
        return entries.scan(Tables.HELD_LINES, Tables.HELD_LINES.all(), Tables.ALL);
    }

    public @Nullable Line line(String fleet) {
        return entries.get(Tables.HELD_LINES, Tables.HELD_LINES.key(fleet));
    }

    public void add(String fleet, Held record) {
        Line line = requireNonNullElse(line(fleet), new Line(fleet, 0, 0));
        entries.put(Tables.HELD, Tables.HELD.key(fleet).and(line.until()), record);
        entries.put(Tables.HELD_LINES, Tables.HELD_LINES.key(fleet), new Line(fleet, line.from(), line.until() + 1));
    }

    /** The fleet must have a line. */
    public Held first(String fleet) {
        return requireNonNull(entries.get(
                Tables.HELD,
                Tables.HELD.key(fleet).and(requireNonNull(line(fleet)).from())));
    }

    /** Returns whether more are left. */
    public boolean removeFirst(String fleet) {
        Line line = requireNonNull(line(fleet));
        Line rest = line.length() == 1 ? null : new Line(fleet, line.from() + 1, line.until());
        entries.put(Tables.HELD, Tables.HELD.key(fleet).and(line.from()), null);
        entries.put(Tables.HELD_LINES, Tables.HELD_LINES.key(fleet), rest);
        return rest != null;
    }
}
