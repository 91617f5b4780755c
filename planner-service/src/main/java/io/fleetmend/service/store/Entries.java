package io.fleetmend.service.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bytes by key, in the unsigned order of the keys. */
public interface Entries {
    byte @Nullable [] get(Key key);

    /** A null value deletes the entry. */
    void put(Key key, byte @Nullable [] value);

    /** Up to {@code limit} entries from one key, inclusive, until another, exclusive, starting at either end. */
    List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards);

    /** The first entries whose keys start with the prefix, at most {@code limit} of them. */
    default List<Map.Entry<Key, byte[]>> scan(Key prefix, int limit) {
        return range(prefix, prefix.end(), limit, false);
    }
}
