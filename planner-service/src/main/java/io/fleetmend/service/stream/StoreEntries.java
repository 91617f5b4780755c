package io.fleetmend.service.stream;

import io.fleetmend.service.store.Entries;
import io.fleetmend.service.store.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Entries in a Kafka Streams store. */
final class StoreEntries implements Entries {

    private final KeyValueStore<Bytes, byte[]> store;

    StoreEntries(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    @Override
    public byte @Nullable [] get(Key key) {
        return store.get(Bytes.wrap(key.bytes()));
    }

    @Override
    public void put(Key key, byte @Nullable [] value) {
        store.put(Bytes.wrap(key.bytes()), value);
    }

    @Override
    public List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards) {
        List<Map.Entry<Key, byte[]>> found = new ArrayList<>();
        Bytes first = Bytes.wrap(from.bytes());
        Bytes last = Bytes.wrap(until.bytes());
        try (KeyValueIterator<Bytes, byte[]> entries =
                backwards ? store.reverseRange(first, last) : store.range(first, last)) {
            while (found.size() < limit && entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                // The store's ranges include both ends.
                if (!entry.key.equals(last)) {
                    found.add(Map.entry(new Key(entry.key.get()), entry.value));
                }
            }
        }
        return found;
    }
}
