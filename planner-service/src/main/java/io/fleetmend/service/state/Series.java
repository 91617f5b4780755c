package io.fleetmend.service.state;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries in the order of their stamps, such as one system's flights. A null value deletes an entry. */
public final class Series<T> {
    /** An entry with its stamp. */
    public record Dated<T>(Stamp stamp, T value) {}

    private final Transaction entries;
    private final Table<T> table;
    private final Key prefix;

    Series(Transaction entries, Table<T> table, Key prefix) {
        this.entries = entries;
        this.table = table;
        this.prefix = prefix;
    }

    public @Nullable T get(Stamp stamp) {
        return entries.get(table, stamp.in(prefix));
    }

    public void put(Stamp stamp, @Nullable T value) {
        entries.put(table, stamp.in(prefix), value);
    }

    /** After one stamp, exclusive, and up to another, inclusive. The oldest first. */
    public List<Dated<T>> between(Stamp after, Stamp upTo) {
        return range(after.next(), upTo.next(), Tables.ALL, false);
    }

    /** The oldest first. */
    public List<Dated<T>> after(Stamp stamp, int limit) {
        return range(stamp.next(), Stamp.END, limit, false);
    }

    /** The newest first. */
    public List<Dated<T>> before(Stamp stamp, int limit) {
        return range(Stamp.NEVER, stamp, limit, true);
    }

    public @Nullable Dated<T> firstAfter(Stamp stamp) {
        return after(stamp, 1).stream().findFirst().orElse(null);
    }

    private List<Dated<T>> range(Stamp from, Stamp until, int limit, boolean backwards) {
        return entries.range(table, from.in(prefix), until.in(prefix), limit, backwards).stream()
                .map(entry -> new Dated<>(Stamp.endOf(entry.getKey()), entry.getValue()))
                .toList();
    }
}
