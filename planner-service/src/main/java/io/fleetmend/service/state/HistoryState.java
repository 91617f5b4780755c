package io.fleetmend.service.state;

import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.List;

/** What has happened to a fleet's systems and parts. Lists are newest first. */
public final class HistoryState {
    private final Transaction entries;
    private final String fleet;

    /** The event that wrote an entry, and how many it had written before. */
    public record Position(long offset, int index) {}

    HistoryState(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    public List<HistoryEntry> ofSystem(String system, int limit) {
        return entries.scan(
                Tables.SYSTEM_HISTORY, Tables.SYSTEM_HISTORY.key(fleet).and(system), limit);
    }

    public List<HistoryEntry> ofPart(String serial, int limit) {
        return entries.scan(Tables.PART_HISTORY, Tables.PART_HISTORY.key(fleet).and(serial), limit);
    }

    /** Of the parts that have left the fleet. */
    public List<LifeRecord> lives(String partType) {
        return entries.scan(Tables.LIVES, Tables.LIVES.key(fleet).and(partType), Tables.ALL);
    }

    public void addToSystem(String system, Position position, HistoryEntry entry) {
        add(Tables.SYSTEM_HISTORY, system, position, entry);
    }

    public void addToPart(String serial, Position position, HistoryEntry entry) {
        add(Tables.PART_HISTORY, serial, position, entry);
    }

    public void addLife(String partType, Position position, LifeRecord life) {
        add(Tables.LIVES, partType, position, life);
    }

    private <T> void add(Table<T> table, String subject, Position position, T value) {
        entries.put(
                table,
                table.key(fleet).and(subject).andFalling(position.offset()).andFalling(position.index()),
                value);
    }
}
