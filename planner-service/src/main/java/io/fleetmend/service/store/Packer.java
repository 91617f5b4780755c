package io.fleetmend.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Builds a compact binary value, for the entries that most events touch. {@link Unpacker} reads it. */
public final class Packer {
    private ByteBuffer buffer;

    public Packer(int expectedBytes) {
        buffer = ByteBuffer.allocate(expectedBytes);
    }

    /** Seven bits a byte, so a small number from 0 takes one. */
    public Packer count(long number) {
        ByteBuffer out = room(10);
        long rest = number;
        while ((rest & ~0x7FL) != 0) {
            out.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        out.put((byte) rest);
        return this;
    }

    public Packer bits(long bits) {
        room(Long.BYTES).putLong(bits);
        return this;
    }

    public Packer real(double number) {
        return bits(Double.doubleToRawLongBits(number));
    }

    public Packer bytes(byte[] bytes) {
        count(bytes.length).room(bytes.length).put(bytes);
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
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    int size() {
        return buffer.position();
    }

    void clear() {
        buffer.clear();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
