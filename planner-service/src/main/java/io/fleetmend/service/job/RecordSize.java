package io.fleetmend.service.job;

import java.util.zip.Deflater;

/** Tells whether a broker will take a record. One that it refuses would stop the partition for good. */
public final class RecordSize {
    /** A broker's {@code message.max.bytes} unless it is set. */
    public static final int DEFAULT_LIMIT = 1 << 20;

    /** For the key, the batch's header, and a producer that compresses a little worse than the trial here. */
    private static final int MARGIN = 64 << 10;

    /** The producer's limit, which applies before compression. */
    public static final int MOST_UNCOMPRESSED = 64 << 20;

    private RecordSize() {}

    public static boolean fits(byte[] value, int limit) {
        if (value.length <= limit - MARGIN) {
            return true;
        }
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(value);
            deflater.finish();
            byte[] sink = new byte[64 << 10];
            while (!deflater.finished() && deflater.getBytesWritten() <= limit) {
                deflater.deflate(sink);
            }
            return value.length <= MOST_UNCOMPRESSED - MARGIN && deflater.getBytesWritten() <= limit - MARGIN;
        } finally {
            deflater.end();
        }
    }
}
