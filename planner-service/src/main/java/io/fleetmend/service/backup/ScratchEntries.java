package io.fleetmend.service.backup;

import io.fleetmend.service.store.Entries;
import io.fleetmend.service.store.Key;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** Entries in a folder that is deleted at the end. A partition's state need not fit in memory. */
final class ScratchEntries implements Entries, AutoCloseable {
    static {
        RocksDB.loadLibrary();
    }

    private final Path folder;
    private final Options options = new Options().setCreateIfMissing(true).setAvoidFlushDuringShutdown(true);
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
    private final RocksDB store;

    ScratchEntries(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, ".fleetmend-backup-");
        try {
            store = RocksDB.open(options, folder.toString());
        } catch (RocksDBException e) {
            Utils.delete(folder.toFile());
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public byte @Nullable [] get(Key key) {
        try {
            return store.get(key.bytes());
        } catch (RocksDBException e) {
            throw unchecked(e);
        }
    }

    @Override
    public void put(Key key, byte @Nullable [] value) {
        try {
            if (value == null) {
                store.delete(unlogged, key.bytes());
            } else {
                store.put(unlogged, key.bytes(), value);
            }
        } catch (RocksDBException e) {
            throw unchecked(e);
        }
    }

    @Override
    public List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards) {
        List<Map.Entry<Key, byte[]>> found = new ArrayList<>();
        visit(from, until, (key, value) -> found.add(Map.entry(key, value)));
        if (backwards) {
            Collections.reverse(found);
        }
        return found.subList(0, Math.min(limit, found.size()));
    }

    /** Tags are ASCII. */
    void forEach(BiConsumer<Key, byte[]> visitor) {
        visit(new Key(new byte[0]), new Key(new byte[] {-1}), visitor);
    }

    private void visit(Key from, Key until, BiConsumer<Key, byte[]> visitor) {
        try (RocksIterator entries = store.newIterator()) {
            for (entries.seek(from.bytes()); entries.isValid(); entries.next()) {
                Key key = new Key(entries.key());
                if (key.compareTo(until) >= 0) {
                    return;
                }
                visitor.accept(key, entries.value());
            }
            entries.status();
        } catch (RocksDBException e) {
            throw unchecked(e);
        }
    }

    private static UncheckedIOException unchecked(RocksDBException e) {
        return new UncheckedIOException(new IOException(e.getMessage(), e));
    }

    @Override
    public void close() throws IOException {
        store.close();
        unlogged.close();
        options.close();
        Utils.delete(folder.toFile());
    }
}
