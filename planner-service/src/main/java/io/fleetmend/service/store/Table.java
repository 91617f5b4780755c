package io.fleetmend.service.store;

import java.util.Arrays;
import java.util.function.Function;

/**
 * One kind of entry. Every stored value starts with the byte {@link #FORMAT}.
 *
 * @param tag the first byte of the keys; an ASCII letter that is never given to another table
 */
public record Table<T>(char tag, Storage storage, Function<T, byte[]> writer, Function<byte[], T> reader) {
    /** Raised when a release stores what an earlier one would misread. Readers keep reading all earlier formats. */
    static final byte FORMAT = 2;

    /** How a table's values are kept. */
    public enum Storage {
        PLAIN(false, false),
        /** Also kept decoded in memory, since most events read them. Such values must never be changed in place. */
        CACHED(true, false),
        /** Of any size: compressed and split over several entries. */
        PAGED(false, true),
        CACHED_AND_PAGED(true, true),
        /** Of any size, but nearly always small: paged only when it has to be. */
        ELASTIC(false, false);

        final boolean cached;
        final boolean paged;

        Storage(boolean cached, boolean paged) {
            this.cached = cached;
            this.paged = paged;
        }
    }

    public static <T> Table<T> ofJson(char tag, Storage storage, Class<T> type) {
        return new Table<>(tag, storage, StoredJson::write, bytes -> StoredJson.read(bytes, type));
    }

    public static Table<byte[]> ofBytes(char tag, Storage storage) {
        return new Table<>(tag, storage, bytes -> bytes, bytes -> bytes);
    }

    /** The prefix of all of the table's keys. */
    public Key all() {
        return new Key(new byte[] {(byte) tag});
    }

    public boolean holds(Key key) {
        return key.bytes()[0] == tag;
    }

    /** The key with the same names as one of another table. It costs less than naming them again. */
    public Key like(Key other) {
        return other.withTag(tag);
    }

    public Key key(String name) {
        return all().and(name);
    }

    /** A key that starts as that of the entry which this one is a page of, or this one if it is no page. */
    public static Key entryOf(Key stored) {
        return Pages.owner(stored);
    }

    /** Throws {@link UnknownFormatException} if a later release wrote the value. */
    public static void requireKnownFormat(byte[] value) {
        if (value[0] < 1 || value[0] > FORMAT) {
            throw new UnknownFormatException(Byte.toUnsignedInt(value[0]), FORMAT);
        }
    }

    static byte[] stamp(byte[] body) {
        byte[] value = new byte[body.length + 1];
        value[0] = FORMAT;
        System.arraycopy(body, 0, value, 1, body.length);
        return value;
    }

    static byte[] body(byte[] value) {
        requireKnownFormat(value);
        return Arrays.copyOfRange(value, 1, value.length);
    }
}
