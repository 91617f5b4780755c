package io.fleetmend.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Builds a compact binary value, for the entries that most events touch. {@link Unpacker} reads it. */
public final class Packer {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int MOST_COUNT_BYTES = 10;

    private byte[] buffer;
    private int size;

    public Packer(int expectedBytes) {
        buffer = new byte[expectedBytes];
    }

    /** Seven bits a byte, so a small number from 0 takes one. */
    public Packer count(long number) {
        byte[] out = room(MOST_COUNT_BYTES);
        int at = size;
        long rest = number;
        while ((rest & ~0x7FL) != 0) {
            out[at++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        out[at] = (byte) rest;
        size = at + 1;
        return this;
    }

    public Packer bits(long bits) {
        LONGS.set(room(Long.BYTES), size, bits);
        size += Long.BYTES;
        return this;
    }

    public Packer real(double number) {
        return bits(Double.doubleToRawLongBits(number));
    }

    public Packer bytes(byte[] bytes) {
        count(bytes.length);
        System.arraycopy(bytes, 0, room(bytes.length), size, bytes.length);
        size += bytes.length;
        return this;
    }

    public Packer text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public Packer flag(boolean flag) {
        return count(flag ? 1 : 0);
    }

    /** By its position, so a stored enum may only gain constants at its end. */
    @SuppressWarnings("EnumOrdinal")
    public Packer constant(Enum<?> constant) {
        return count(constant.ordinal());
    }

    public Packer optionalText(@Nullable String text) {
        return text == null ? flag(false) : flag(true).text(text);
    }

    public Packer optionalReal(@Nullable Double number) {
        return number == null ? flag(false) : flag(true).real(number);
    }

    public <T> Packer optional(@Nullable T value, BiConsumer<T, Packer> writer) {
        flag(value != null);
        if (value != null) {
            writer.accept(value, this);
        }
        return this;
    }

    public <T> Packer list(Collection<T> values, BiConsumer<T, Packer> writer) {
        count(values.size());
        values.forEach(value -> writer.accept(value, this));
        return this;
    }

    public byte[] toArray() {
        return Arrays.copyOf(buffer, size);
    }

    void clear() {
        size = 0;
    }

    private byte[] room(int bytes) {
        if (buffer.length - size < bytes) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length + bytes);
        }
        return buffer;
    }
}
