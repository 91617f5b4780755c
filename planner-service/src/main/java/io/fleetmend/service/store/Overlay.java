package io.fleetmend.service.store;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes held back over other entries. Reads see both. */
final class Overlay implements Entries {
    static final byte[] DELETED = {};

    private final Entries base;
    private final NavigableMap<Key, byte[]> writes = new TreeMap<>();

    Overlay(Entries base) {
        this.base = base;
    }

    boolean changed(Key key) {
        return writes.containsKey(key);
    }

    @Override
    public byte @Nullable [] get(Key key) {
        byte[] written = writes.get(key);
        return written == null ? base.get(key) : orNull(written);
    }

    @Override
    public void put(Key key, byte @Nullable [] value) {
        writes.put(key, value == null ? DELETED : value);
    }

    @Override
    public List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards) {
        Map<Key, byte[]> own = writes.subMap(from, until);
        if (own.isEmpty()) {
            return base.range(from, until, limit, backwards);
        }
        // Each write hides at most one entry of the base.
        Map<Key, byte[]> merged =
                new TreeMap<>(backwards ? Comparator.<Key>reverseOrder() : Comparator.<Key>naturalOrder());
        base.range(from, until, (int) Math.min(Integer.MAX_VALUE, (long) limit + own.size()), backwards)
                .forEach(entry -> merged.put(entry.getKey(), entry.getValue()));
        merged.putAll(own);
        return merged.entrySet().stream()
                .filter(entry -> orNull(entry.getValue()) != null)
                .limit(limit)
                .toList();
    }

    void flush() {
        writes.forEach((key, value) -> base.put(key, orNull(value)));
        writes.clear();
    }

    /** A stored value has at least its format byte. */
    static byte @Nullable [] orNull(byte[] value) {
        return value.length == 0 ? null : value;
    }
}
