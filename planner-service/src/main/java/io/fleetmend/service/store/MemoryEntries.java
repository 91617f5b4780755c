package io.fleetmend.service.store;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Entries in a sorted map. Not thread-safe. */
public final class MemoryEntries implements Entries {
    private final NavigableMap<Key, byte[]> entries = new TreeMap<>();

    @Override
    public byte @Nullable [] get(Key key) {
        return entries.get(key);
    }

    @Override
    public void put(Key key, byte @Nullable [] value) {
        if (value == null) {
            entries.remove(key);
        } else {
            entries.put(key, value);
        }
    }

    @Override
    public List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards) {
        NavigableMap<Key, byte[]> found = entries.subMap(from, true, until, false);
        return (backwards ? found.descendingMap() : found)
                .entrySet().stream()
                        .limit(limit)
                        .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                        .toList();
    }
}
