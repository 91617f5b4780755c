package io.fleetmend.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
    private final ByteBuffer buffer;

    public Unpacker(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }

    public long count() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    public long bits() {
        return buffer.getLong();
    }

    public double real() {
        return buffer.getDouble();
    }

    public byte[] bytes() {
        byte[] bytes = new byte[(int) count()];
        buffer.get(bytes);
        return bytes;
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }
}
