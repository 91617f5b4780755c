package io.fleetmend.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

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
