package io.fleetmend.intake.log;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The part of a log that is in memory, and a tally of what had to be passed over. Numbers are little-endian. */
final class Window implements AutoCloseable {
    /** Room for three of ULog's longest records. */
    private static final int SIZE = 1 << 18;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Another array once more is loaded. */
    byte[] bytes = new byte[SIZE];
    /** The next byte to read. It moves when more is loaded. */
    int at;
    /** After the last byte that is loaded. */
    int end;

    private final InputStream in;
    private final LongConsumer progress;
    private @Nullable ReadAhead ahead;
    private long base;
    private boolean exhausted;
    private long damaged;
    private long places;
    private long damageEnd = -1;
    private long lastPlace;
    private boolean lastIsFill;

    /** {@code progress} is told how many bytes have been loaded. */
    Window(InputStream in, LongConsumer progress) {
        this.in = in;
        this.progress = progress;
    }

    /** Whether this many bytes follow {@link #at}, after loading more if need be. */
    boolean has(int count) throws IOException {
        return end - at >= count || load(count);
    }

    long position() {
        return base + at;
    }

    /** Passes over a byte that belongs to no record. */
    void skipDamaged() {
        if (position() != damageEnd) {
            places++;
            lastPlace = position();
            lastIsFill = true;
        }
        lastIsFill &= bytes[at] == 0 || bytes[at] == -1;
        damaged++;
        at++;
        damageEnd = position();
    }

    /** Says what was passed over, once the reader has stopped at the end or before a record that is not whole. */
    void account(int longestRecord, Consumer<String> notes) {
        while (at < end) {
            skipDamaged();
        }
        long tail = damageEnd == position() ? damageEnd - lastPlace : 0;
        if (tail > 0 && (lastIsFill || tail < longestRecord)) {
            damaged -= tail;
            places--;
            // Flash that was erased and never written is no damage.
            if (!lastIsFill) {
                notes.accept("it is cut off in its last record; what comes before is read");
            }
        }
        if (places > 0) {
            notes.accept(
                    "passed over " + damaged + " damaged bytes in " + places + (places == 1 ? " place" : " places"));
        }
    }

    int u8(int index) {
        return bytes[index] & 0xFF;
    }

    int u16(int index) {
        return u8(index) | u8(index + 1) << 8;
    }

    long i64(int index) {
        return (long) LONGS.get(bytes, index);
    }

    long unsigned(int index, int size) {
        if (size == Long.BYTES) {
            return i64(index);
        }
        long value = 0;
        for (int i = size - 1; i >= 0; i--) {
            value = value << 8 | u8(index + i);
        }
        return value;
    }

    /** Up to the first zero. */
    String text(int index, int most) {
        int length = 0;
        while (length < most && bytes[index + length] != 0) {
            length++;
        }
        return new String(bytes, index, length, StandardCharsets.ISO_8859_1);
    }

    private boolean load(int count) throws IOException {
        if (!exhausted) {
            if (end == 0) {
                end = in.readNBytes(bytes, 0, SIZE);
                exhausted = end < SIZE;
            } else {
                takeNextPiece();
            }
            progress.accept(base + end);
        }
        return end - at >= count;
    }

    private void takeNextPiece() throws IOException {
        ahead = ahead == null ? new ReadAhead(in, SIZE) : ahead;
        ReadAhead.Piece piece = ahead.take();
        int start = SIZE - (end - at);
        System.arraycopy(bytes, at, piece.bytes, start, end - at);
        exhausted = piece.length < ReadAhead.PIECE;
        if (!exhausted) {
            ahead.next(bytes);
        }
        base += at - start;
        bytes = piece.bytes;
        at = start;
        end = SIZE + piece.length;
    }

    @Override
    public void close() {
        if (ahead != null) {
            ahead.close();
        }
    }
}
