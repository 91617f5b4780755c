package io.fleetmend.intake.log;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Little-endian bytes being written. */
public final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public Bytes number(long value, int size) {
        for (int i = 0; i < size; i++) {
            out.write(i < 8 ? (int) (value >> (8 * i)) : 0);
        }
        return this;
    }

    public Bytes real(double value) {
        return number(Float.floatToIntBits((float) value), 4);
    }

    public Bytes text(String text) {
        return add(text.getBytes(StandardCharsets.US_ASCII));
    }

    public Bytes text(String text, int size) {
        return add(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), size));
    }

    public Bytes add(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    public int size() {
        return out.size();
    }

    public byte[] toArray() {
        return out.toByteArray();
    }
}
