package io.fleetmend.service.state;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.List;
import java.util.stream.Stream;

/** The end of a fleet. It is gone at once; its past, which may be millions of entries, is erased a batch at a time. */
public final class Deletion {
    private static final int KEPT_IDS = 100;

    /** @param eventIds of the latest deletions, so that a repeat does not delete a new fleet of the same id */
    record Mark(long time, List<String> eventIds) {}

    private final Transaction entries;
    private final String fleet;

    Deletion(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    private Mark mark() {
        return requireNonNullElse(entries.get(Tables.DELETIONS, Tables.DELETIONS.key(fleet)), new Mark(0, List.of()));
    }

    /** Of the latest deletion; 0 if there was none. */
    public long time() {
        return mark().time();
    }

    public boolean wasBy(String eventId) {
        return mark().eventIds().contains(eventId);
    }

    public void begin(String eventId, long time) {
        List<String> ids = Stream.concat(Stream.of(eventId), mark().eventIds().stream())
                .limit(KEPT_IDS)
                .toList();
        entries.put(Tables.DELETIONS, Tables.DELETIONS.key(fleet), new Mark(time, ids));
        entries.put(Tables.ERASURES, Tables.ERASURES.key(fleet), fleet);
        Tables.OF_A_LIVING_FLEET.forEach(table -> entries.erase(table, table.key(fleet), Tables.ALL));
    }

    /** Erases up to so many entries, and tells whether none is left. */
    public boolean erase(int most) {
        if (entries.get(Tables.ERASURES, Tables.ERASURES.key(fleet)) == null) {
            return true;
        }
        int left = most;
        for (Table<?> table : Tables.OF_A_FLEETS_PAST) {
            left -= entries.erase(table, table.key(fleet), left);
            if (left == 0) {
                return false;
            }
        }
        entries.put(Tables.ERASURES, Tables.ERASURES.key(fleet), null);
        return true;
    }
}
