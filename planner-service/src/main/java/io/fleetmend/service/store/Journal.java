package io.fleetmend.service.store;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Entries in which the writes to a few busy tables are appended to a journal, hundreds to a page, and reach their own
 * keys only now and then. A write to a Kafka Streams store costs far more than its bytes, and the same entries are
 * written over and over. Until it is settled, the latest value of each is also held in memory.
 *
 * <p>A write is in the underlying entries only after {@link #flush}. Not thread-safe.
 */
public final class Journal implements Entries {
    private static final Key PAGES = new Key(new byte[] {'j'});

    private static final int PAGE_BYTES = 60 << 10;

    /** With this many writes for each entry, settling adds little to the cost of a write, in a fleet of any size. */
    private static final int WRITES_AN_ENTRY = 16;

    private static final int FEWEST_PAGES = 64;

    /** These bound the memory, and the time to open and to settle. */
    private static final int MOST_PAGES = 1_024;

    private static final int MOST_HELD_BYTES = 8 << 20;

    private final Entries base;
    private final Predicate<Key> busy;
    private final Map<Key, byte[]> held = new HashMap<>();
    private final Packer page = new Packer(2 * PAGE_BYTES);

    /** What the next page will have: of several writes to one key, only the last. */
    private final Map<Key, byte[]> unwritten = new LinkedHashMap<>();

    private int unwrittenBytes;
    private long heldBytes;
    private long writes;
    private int pages;

    /** Reads back what the last owner had not settled. {@code busy} tells the keys of the tables to journal. */
    public Journal(Entries base, Predicate<Key> busy) {
        this.base = base;
        this.busy = busy;
        for (byte[] stored = base.get(PAGES.and(0)); stored != null; stored = base.get(PAGES.and(++pages))) {
            for (Unpacker in = new Unpacker(Table.body(stored)); in.hasMore(); ) {
                hold(new Key(in.bytes()), in.bytes());
                writes++;
            }
        }
    }

    @Override
    public byte @Nullable [] get(Key key) {
        byte[] value = busy.test(key) ? held.get(key) : null;
        return value == null ? base.get(key) : Overlay.orNull(value);
    }

    @Override
    public void put(Key key, byte @Nullable [] value) {
        if (!busy.test(key)) {
            base.put(key, value);
            return;
        }
        byte[] written = value == null ? Overlay.DELETED : value;
        hold(key, written);
        byte[] before = unwritten.put(key, written);
        unwrittenBytes += written.length + (before == null ? key.bytes().length : -before.length);
        if (unwrittenBytes >= PAGE_BYTES) {
            flush();
        }
    }

    @Override
    public List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards) {
        if (!busy.test(from)) {
            return base.range(from, until, limit, backwards);
        }
        Overlay merged = new Overlay(base);
        held.forEach((key, value) -> {
            if (key.compareTo(from) >= 0 && key.compareTo(until) < 0) {
                merged.put(key, value);
            }
        });
        return merged.range(from, until, limit, backwards);
    }

    public void flush() {
        if (unwritten.isEmpty()) {
            return;
        }
        unwritten.forEach((key, value) -> page.bytes(key.bytes()).bytes(value));
        writes += unwritten.size();
        unwritten.clear();
        unwrittenBytes = 0;
        base.put(PAGES.and(pages++), Table.stamp(page.toArray()));
        page.clear();
        if (pages >= MOST_PAGES
                || heldBytes >= MOST_HELD_BYTES
                || (pages >= FEWEST_PAGES && writes >= (long) WRITES_AN_ENTRY * held.size())) {
            settle();
        }
    }

    private void hold(Key key, byte[] value) {
        byte[] before = held.put(key, value);
        heldBytes += value.length + (before == null ? key.bytes().length : -before.length);
    }

    /** Moves every write to its own key, and deletes the pages. Only what was flushed may be held. */
    public void settle() {
        new TreeMap<>(held).forEach((key, value) -> base.put(key, Overlay.orNull(value)));
        while (pages > 0) {
            base.put(PAGES.and(--pages), null);
        }
        held.clear();
        heldBytes = 0;
        writes = 0;
    }
}
