package io.fleetmend.service.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Typed reads and writes. Nothing reaches the store before {@link #commit}, so dropping one undoes it. */
public final class Transaction {
    private static final int MOST_ENTRY_BYTES = 768 << 10;

    private record Decoded(Key key, @Nullable Object value, int bytes) {}

    private final Overlay entries;
    private final @Nullable EntryCache cache;
    private final List<Decoded> toCache = new ArrayList<>(2);

    public Transaction(Entries base, @Nullable EntryCache cache) {
        this.entries = new Overlay(base);
        this.cache = cache;
    }

    /** One that sees this one's writes, and commits its own to this one. */
    public Transaction nested() {
        return new Transaction(entries, null);
    }

    @SuppressWarnings("unchecked") // A key starts with its table's tag, so the cached value has the table's type.
    public <T> @Nullable T get(Table<T> table, Key key) {
        EntryCache usable = table.storage().cached && !entries.changed(key) ? cache : null;
        Object cached = usable == null ? null : usable.get(key);
        if (cached != null) {
            return (T) cached;
        }
        byte[] stored = entries.get(key);
        if (stored == null) {
            return null;
        }
        byte[] body = body(table, key, stored);
        T value = table.reader().apply(body);
        if (usable != null) {
            usable.put(key, value, body.length);
        }
        return value;
    }

    /**
     * A null value deletes the entry.
     *
     * @throws EntryTooLargeException if the table is not paged and the value nears a broker's default limit
     */
    public <T> void put(Table<T> table, Key key, @Nullable T value) {
        byte[] body = value == null ? null : table.writer().apply(value);
        if (table.storage().paged) {
            Pages.put(entries, key, body);
        } else if (body != null && table.storage() == Table.Storage.ELASTIC) {
            entries.put(key, Table.stamp(Pages.stretch(entries, key, body)));
        } else if (body != null && body.length > MOST_ENTRY_BYTES) {
            throw new EntryTooLargeException(body.length, MOST_ENTRY_BYTES);
        } else {
            entries.put(key, body == null ? null : Table.stamp(body));
        }
        if (table.storage().cached) {
            toCache.add(new Decoded(key, value, body == null ? 0 : body.length));
        }
    }

    public <T> List<T> scan(Table<T> table, Key prefix, int limit) {
        return scanEncoded(table, prefix, limit).stream().map(table.reader()).toList();
    }

    /** From one key, inclusive, until another, exclusive, starting at either end. */
    public <T> List<Map.Entry<Key, T>> range(Table<T> table, Key from, Key until, int limit, boolean backwards) {
        List<Map.Entry<Key, T>> found = new ArrayList<>();
        if (from.compareTo(until) < 0) {
            for (Map.Entry<Key, byte[]> entry : entries.range(from, until, limit, backwards)) {
                found.add(
                        Map.entry(entry.getKey(), table.reader().apply(body(table, entry.getKey(), entry.getValue()))));
            }
        }
        return found;
    }

    /** The values as the table's writer made them. */
    public List<byte[]> scanEncoded(Table<?> table, Key prefix, int limit) {
        return entries.scan(prefix, limit).stream()
                .map(entry -> body(table, entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Returns how many entries there were. */
    public int deleteAll(Table<?> table, Key prefix) {
        List<Map.Entry<Key, byte[]>> found = entries.scan(prefix, Integer.MAX_VALUE);
        found.forEach(entry -> put(table, entry.getKey(), null));
        return found.size();
    }

    /** Deletes up to so many entries with this prefix, pages included, and reads none. Returns how many it deleted. */
    public int erase(Table<?> table, Key prefix, int limit) {
        int erased = 0;
        for (Key start : Stream.concat(Stream.of(prefix), Pages.prefixes(prefix).stream())
                .toList()) {
            for (Map.Entry<Key, byte[]> entry : entries.scan(start, limit - erased)) {
                entries.put(entry.getKey(), null);
                if (table.storage().cached) {
                    toCache.add(new Decoded(entry.getKey(), null, 0));
                }
                erased++;
            }
        }
        return erased;
    }

    public void commit() {
        entries.flush();
        if (cache != null) {
            for (Decoded decoded : toCache) {
                cache.put(decoded.key(), decoded.value(), decoded.bytes());
            }
        }
        toCache.clear();
    }

    private byte[] body(Table<?> table, Key key, byte[] stored) {
        if (table.storage() == Table.Storage.ELASTIC) {
            return Pages.unstretch(entries, key, Table.body(stored));
        }
        return table.storage().paged ? Pages.get(entries, key, stored) : Table.body(stored);
    }
}
