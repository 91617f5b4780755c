package io.fleetmend.service.store;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Keeps a value of any size as a count under its own key, and that many small pages of it, compressed. */
final class Pages {
    private static final char TAG = 'z';
    private static final int PAGE_BYTES = 128 << 10;

    private Pages() {}

    static void put(Entries entries, Key key, byte @Nullable [] body) {
        int before = count(entries.get(key));
        int count = 0;
        if (body != null) {
            byte[] packed = deflate(body);
            for (int from = 0; from < packed.length; from += PAGE_BYTES) {
                byte[] page = Arrays.copyOfRange(packed, from, Math.min(packed.length, from + PAGE_BYTES));
                entries.put(page(key, count++), Table.stamp(page));
            }
        }
        for (int stale = count; stale < before; stale++) {
            entries.put(page(key, stale), null);
        }
        entries.put(
                key,
                body == null
                        ? null
                        : Table.stamp(
                                ByteBuffer.allocate(Integer.BYTES).putInt(count).array()));
    }

    static byte[] get(Entries entries, Key key, byte[] head) {
        var packed = new ByteArrayOutputStream();
        for (int i = 0, count = count(head); i < count; i++) {
            packed.writeBytes(Table.body(requireNonNull(entries.get(page(key, i)), "a page is missing")));
        }
        try (var in = new InflaterInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value of an elastic entry: a 0 and the body, or a 1 for a body that this call has paged under the key. */
    static byte[] stretch(Entries entries, Key key, byte[] body) {
        if (body.length > PAGE_BYTES) {
            put(entries, beside(key), body);
            return new byte[] {1};
        }
        byte[] value = new byte[body.length + 1];
        System.arraycopy(body, 0, value, 1, body.length);
        return value;
    }

    static byte[] unstretch(Entries entries, Key key, byte[] value) {
        return value[0] == 0
                ? Arrays.copyOfRange(value, 1, value.length)
                : get(entries, beside(key), requireNonNull(entries.get(beside(key)), "a page is missing"));
    }

    /** The prefixes of whatever is kept here for the keys with this prefix. */
    static List<Key> prefixes(Key prefix) {
        return List.of(beside(prefix), beside(beside(prefix)));
    }

    static Key owner(Key key) {
        byte[] bytes = key.bytes();
        return bytes[0] == TAG ? owner(new Key(Arrays.copyOfRange(bytes, 1, bytes.length))) : key;
    }

    private static int count(byte @Nullable [] head) {
        return head == null ? 0 : ByteBuffer.wrap(Table.body(head)).getInt();
    }

    private static Key page(Key key, int index) {
        return beside(key).and(index);
    }

    private static Key beside(Key key) {
        byte[] owner = key.bytes();
        return new Key(
                ByteBuffer.allocate(1 + owner.length).put((byte) TAG).put(owner).array());
    }

    private static byte[] deflate(byte[] body) {
        var packed = new ByteArrayOutputStream(body.length / 4);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (var out = new DeflaterOutputStream(packed, deflater, 16 << 10)) {
            out.write(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }
}
