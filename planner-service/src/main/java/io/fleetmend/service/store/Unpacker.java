package io.fleetmend.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
    private final ByteBuffer buffer;

    public Unpacker(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public boolean hasMore() {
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

    public boolean flag() {
        return count() != 0;
    }

    public @Nullable String optionalText() {
        return flag() ? text() : null;
    }

    public @Nullable Double optionalReal() {
        return flag() ? Double.valueOf(real()) : null;
    }

    public <T> @Nullable T optional(Function<Unpacker, T> reader) {
        return flag() ? reader.apply(this) : null;
    }

    public <T> List<T> list(Function<Unpacker, T> reader) {
        List<T> values = new ArrayList<>();
        for (long left = count(); left > 0; left--) {
            values.add(reader.apply(this));
        }
        return List.copyOf(values);
    }
}
