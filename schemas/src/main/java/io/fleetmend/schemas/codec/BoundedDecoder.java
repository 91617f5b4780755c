package io.fleetmend.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.avro.io.Decoder;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Avro's binary encoding over one record's bytes. Unlike Avro's own decoder it checks every length against the bytes
 * that are left, without JVM-wide limits; refuses malformed UTF-8, which would change an id in silence; and notes NaN.
 */
final class BoundedDecoder extends Decoder {
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOATS =
            MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
    private static final char REPLACEMENT = 0xFFFD;

    private final byte[] bytes;
    private int position;
    private boolean nonFinite;

    BoundedDecoder(byte[] bytes, int offset) {
        this.bytes = bytes;
        this.position = offset;
    }

    boolean sawNonFinite() {
        return nonFinite;
    }

    UnreadableRecordException broken(String problem) {
        return new UnreadableRecordException(
                "byte %d: %s; check that the producer writes the schema that it names".formatted(position, problem));
    }

    @Override
    public int remainingBytes() {
        return bytes.length - position;
    }

    /** Steps over this many bytes and returns where they start. */
    private int take(int count) {
        if (count > remainingBytes()) {
            throw broken("the record ends early");
        }
        position += count;
        return position - count;
    }

    /** Also bounds the items of a block, since no item of a Fleetmend schema takes zero bytes. */
    private int bounded(long length) {
        if (length < 0 || length > remainingBytes()) {
            throw broken("a length of %d, with %d bytes left".formatted(length, remainingBytes()));
        }
        return (int) length;
    }

    @Override
    public void readNull() {}

    @Override
    public boolean readBoolean() {
        byte value = bytes[take(1)];
        if (value != 0 && value != 1) {
            throw broken("a boolean that is neither 0 nor 1");
        }
        return value == 1;
    }

    @Override
    public int readInt() {
        long value = readLong();
        if (value != (int) value) {
            throw broken(value + " does not fit an int");
        }
        return (int) value;
    }

    @Override
    public long readLong() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes[take(1)];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw broken("a number of more than ten bytes");
    }

    @Override
    public float readFloat() {
        float value = (float) FLOATS.get(bytes, take(Float.BYTES));
        nonFinite |= !Float.isFinite(value);
        return value;
    }

    @Override
    public double readDouble() {
        double value = (double) DOUBLES.get(bytes, take(Double.BYTES));
        nonFinite |= !Double.isFinite(value);
        return value;
    }

    @Override
    public String readString() {
        int length = bounded(readLong());
        int start = take(length);
        String text = new String(bytes, start, length, UTF_8);
        if (text.indexOf(REPLACEMENT) >= 0 && !UTF_8.encode(text).equals(ByteBuffer.wrap(bytes, start, length))) {
            throw broken("text that is not UTF-8");
        }
        return text;
    }

    @Override
    public Utf8 readString(@Nullable Utf8 old) {
        return new Utf8(readString());
    }

    @Override
    public void skipString() {
        skipBytes();
    }

    @Override
    public ByteBuffer readBytes(@Nullable ByteBuffer old) {
        return ByteBuffer.wrap(readByteArray());
    }

    byte[] readByteArray() {
        int start = take(bounded(readLong()));
        return Arrays.copyOfRange(bytes, start, position);
    }

    @Override
    public void skipBytes() {
        take(bounded(readLong()));
    }

    @Override
    public void readFixed(byte[] target, int start, int length) {
        System.arraycopy(bytes, take(length), target, start, length);
    }

    @Override
    public void skipFixed(int length) {
        take(length);
    }

    @Override
    public int readEnum() {
        return readInt();
    }

    @Override
    public int readIndex() {
        return readInt();
    }

    @Override
    public long readArrayStart() {
        long count = readLong();
        if (count < 0) {
            // A negative count is followed by the block's size in bytes, which only a skipping reader could use.
            bounded(readLong());
        }
        return bounded(count < 0 ? -count : count);
    }

    @Override
    public long arrayNext() {
        return readArrayStart();
    }

    @Override
    public long skipArray() {
        return readArrayStart();
    }

    @Override
    public long readMapStart() {
        return readArrayStart();
    }

    @Override
    public long mapNext() {
        return readArrayStart();
    }

    @Override
    public long skipMap() {
        return readArrayStart();
    }
}
