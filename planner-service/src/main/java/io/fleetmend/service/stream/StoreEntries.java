package io.fleetmend.service.stream;

import io.fleetmend.service.store.Entries;
import io.fleetmend.service.store.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Entries in a Kafka Streams store. */
final class StoreEntries implements Entries {
    private static final BytesSerializer PREFIXES = new BytesSerializer();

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
    public List<Map.Entry<Key, byte[]>> scan(Key prefix, int limit) {
        List<Map.Entry<Key, byte[]>> found = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.prefixScan(Bytes.wrap(prefix.bytes()), PREFIXES)) {
            while (found.size() < limit && entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                Key key = new Key(entry.key.get());
                // The store's upper bound is too far out for a prefix that ends in 0xFF, as falling numbers can.
                if (!key.startsWith(prefix)) {
                    break;
                }
                found.add(Map.entry(key, entry.value));
            }
        }
        return found;
    }
}
