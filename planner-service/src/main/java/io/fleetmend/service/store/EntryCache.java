package io.fleetmend.service.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The decoded entries that were loaded last, up to a total of their stored sizes. The store is always written too, so
 * clearing the cache loses nothing. It must be cleared whenever a store may have been rolled back. Thread-safe.
 */
public final class EntryCache {
    private record Cached(Object value, int bytes) {}

    /** What a map entry and its key cost besides the value. */
    private static final int OVERHEAD_BYTES = 64;

    private final long mostBytes;

    /** In order of arrival: keeping the order of use would cost each hit more than the rare reload that it saves. */
    private final Map<Key, Cached> entries = new LinkedHashMap<>();

    private long bytes;

    public EntryCache(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    synchronized @Nullable Object get(Key key) {
        Cached cached = entries.get(key);
        return cached == null ? null : cached.value();
    }

    synchronized void put(Key key, @Nullable Object value, int size) {
        Cached added = value == null ? null : new Cached(value, size + OVERHEAD_BYTES);
        Cached replaced = added == null ? entries.remove(key) : entries.put(key, added);
        bytes += (added == null ? 0 : added.bytes()) - (replaced == null ? 0 : replaced.bytes());
        while (bytes > mostBytes) {
            Iterator<Cached> oldest = entries.values().iterator();
            bytes -= oldest.next().bytes();
            oldest.remove();
        }
    }

    public synchronized void clear() {
        entries.clear();
        bytes = 0;
    }
}
