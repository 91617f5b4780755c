package io.fleetmend.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A table's tag and then names and numbers. A name carries its length, so no key is mistaken for the prefix of
 * another's, whatever the names hold.
 */
public final class Key implements Comparable<Key> {
    private final byte[] bytes;
    private int hash;

    /** Takes the array over. */
    public Key(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The array itself, which must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    public Key and(String name) {
        byte[] text = name.getBytes(UTF_8);
        if (text.length > Character.MAX_VALUE) {
            // No such name is ever stored, and a query for one must find nothing rather than fail.
            return and(0xFFFF_0000_0000_0000L);
        }
        byte[] longer = Arrays.copyOf(bytes, bytes.length + Character.BYTES + text.length);
        longer[bytes.length] = (byte) (text.length >>> Byte.SIZE);
        longer[bytes.length + 1] = (byte) text.length;
        System.arraycopy(text, 0, longer, bytes.length + Character.BYTES, text.length);
        return new Key(longer);
    }

    /** Numbers from 0 sort in rising order. */
    public Key and(long number) {
        return new Key(ByteBuffer.allocate(bytes.length + Long.BYTES)
                .put(bytes)
                .putLong(number)
                .array());
    }

    /** Numbers from 0 sort in falling order, so that a scan finds the newest first. */
    public Key andFalling(long number) {
        return and(Long.MAX_VALUE - number);
    }

    /** The name that was added to this prefix of the key. */
    public String nameAfter(Key prefix) {
        int at = prefix.bytes.length;
        return new String(bytes, at + Character.BYTES, ByteBuffer.wrap(bytes).getChar(at), UTF_8);
    }

    /** A number that was added to the key, counted from its end: 1 is the last. */
    public long number(int fromEnd) {
        return ByteBuffer.wrap(bytes).getLong(bytes.length - fromEnd * Long.BYTES);
    }

    /** The same names and numbers in the table with this tag. */
    Key withTag(char tag) {
        byte[] other = bytes.clone();
        other[0] = (byte) tag;
        return new Key(other);
    }

    public boolean startsWith(Key prefix) {
        int length = prefix.bytes.length;
        return bytes.length >= length && Arrays.equals(bytes, 0, length, prefix.bytes, 0, length);
    }

    /** The least key above all those that start with this one. Tags are ASCII, so there always is one. */
    public Key end() {
        int last = bytes.length - 1;
        while (bytes[last] == -1) {
            last--;
        }
        byte[] end = Arrays.copyOf(bytes, last + 1);
        end[last]++;
        return new Key(end);
    }

    @Override
    public int compareTo(Key other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key key && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Arrays.hashCode(bytes);
        }
        return hash;
    }
}
