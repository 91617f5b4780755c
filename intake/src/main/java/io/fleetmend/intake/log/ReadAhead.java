package io.fleetmend.intake.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Reads the next piece of a large log on a thread of its own. Reading a piece takes about as long as taking it apart. */
final class ReadAhead implements AutoCloseable {
    static final int PIECE = 1 << 20;

    private static final int STEP = PIECE / 8;

    private final InputStream in;
    private final int margin;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "log-reader");
        thread.setDaemon(true);
        return thread;
    });
    private byte[] filling;
    private Future<Integer> length;

    /** The bytes of a piece start after the margin. Only the last piece is shorter than {@link #PIECE}. */
    static final class Piece {
        final byte[] bytes;
        final int length;

        private Piece(byte[] bytes, int length) {
            this.bytes = bytes;
            this.length = length;
        }
    }

    /** @param margin the room before each piece for what is left of the one before */
    ReadAhead(InputStream in, int margin) {
        this.in = in;
        this.margin = margin;
        filling = new byte[margin + PIECE];
        length = fill(filling);
    }

    Piece take() throws IOException {
        try {
            return new Piece(filling, length.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        }
    }

    /** Starts on the next piece, in an array that the caller has done with. */
    void next(byte[] free) {
        filling = free.length == margin + PIECE ? free : new byte[margin + PIECE];
        length = fill(filling);
    }

    private Future<Integer> fill(byte[] bytes) {
        return reader.submit(() -> {
            int read = 0;
            // In steps that stay in the processor's cache, since the JDK copies each twice.
            for (int got = STEP; got == STEP && read < PIECE; read += got) {
                got = in.readNBytes(bytes, margin + read, STEP);
            }
            return read;
        });
    }

    @Override
    public void close() {
        reader.shutdownNow();
    }
}
