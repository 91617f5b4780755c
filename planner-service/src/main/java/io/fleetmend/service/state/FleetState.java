package io.fleetmend.service.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.store.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entries of one fleet, read and written through one transaction. A null value deletes an entry. */
public final class FleetState {
    private static final byte[] SEEN = {};

    private final Transaction entries;
    private final String id;

    FleetState(Transaction entries, String id) {
        this.entries = entries;
        this.id = id;
    }

    public String id() {
        return id;
    }

    /** A view whose writes reach this one only when it commits. */
    public FleetState draft() {
        return new FleetState(entries.nested(), id);
    }

    public void commit() {
        entries.commit();
    }

    public StockState stock() {
        return new StockState(entries, id);
    }

    public BreakState breaks() {
        return new BreakState(entries, id);
    }

    public HistoryState history() {
        return new HistoryState(entries, id);
    }

    public @Nullable Definition definition() {
        return entries.get(Tables.DEFINITIONS, Tables.DEFINITIONS.key(id));
    }

    public void put(Definition definition) {
        entries.put(Tables.DEFINITIONS, Tables.DEFINITIONS.key(id), definition);
    }

    public Tally tally() {
        return requireNonNullElse(entries.get(Tables.TALLIES, Tables.TALLIES.key(id)), new Tally(id, 0, 0, 0, 0, null));
    }

    public void put(Tally tally) {
        entries.put(Tables.TALLIES, Tables.TALLIES.key(id), tally);
    }

    public boolean hasSeen(String eventId) {
        return entries.get(Tables.EVENT_IDS, Tables.EVENT_IDS.key(id).and(eventId)) != null;
    }

    public void remember(String eventId) {
        entries.put(Tables.EVENT_IDS, Tables.EVENT_IDS.key(id).and(eventId), SEEN);
    }

    /** Also one that the latest inventory left out, until the next break retires it. */
    public @Nullable SystemState system(String system) {
        Layout layout = entries.get(Tables.LAYOUTS, Tables.LAYOUTS.key(id).and(system));
        return layout == null
                ? null
                : new SystemState(
                        layout,
                        requireNonNull(entries.get(
                                Tables.CONDITIONS, Tables.CONDITIONS.key(id).and(system))));
    }

    public void put(String system, @Nullable Layout layout) {
        entries.put(Tables.LAYOUTS, Tables.LAYOUTS.key(id).and(system), layout);
    }

    public void put(String system, @Nullable Condition condition) {
        entries.put(Tables.CONDITIONS, Tables.CONDITIONS.key(id).and(system), condition);
    }

    /** The systems of every generation. */
    public Roster roster() {
        return new Roster(
                entries.scanEncoded(Tables.LAYOUTS, Tables.LAYOUTS.key(id), Tables.ALL),
                entries.scanEncoded(Tables.CONDITIONS, Tables.CONDITIONS.key(id), Tables.ALL));
    }

    public @Nullable Schedule schedule(String schedule) {
        return entries.get(Tables.SCHEDULES, Tables.SCHEDULES.key(id).and(schedule));
    }

    public List<Schedule> schedules() {
        return entries.scan(Tables.SCHEDULES, Tables.SCHEDULES.key(id), Tables.ALL);
    }

    public void putSchedule(String schedule, @Nullable Schedule value) {
        entries.put(Tables.SCHEDULES, Tables.SCHEDULES.key(id).and(schedule), value);
    }
}
