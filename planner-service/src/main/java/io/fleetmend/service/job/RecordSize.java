package io.fleetmend.service.job;

import java.util.zip.Deflater;

/** Tells whether a broker will take a record. One that it refuses would stop the partition for good. */
public final class RecordSize {
    /** A broker's {@code message.max.bytes} unless it is set. */
    public static final int DEFAULT_LIMIT = 1 << 20;

    /** For the headers of the batch and of the record. */
    private static final int FRAME = 256;

    /** A producer may compress a little worse than the trial here: by one part in this many of the limit. */
    private static final int SLACK_PARTS = 16;

    /** The producer's limit, which applies before compression. */
    public static final int MOST_UNCOMPRESSED = 64 << 20;

    private RecordSize() {}

    /** The limit is what the topic's leaves beside the key. */
    public static boolean fits(byte[] value, int limit) {
        int room = limit - limit / SLACK_PARTS - FRAME;
        if (value.length <= room) {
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
            return value.length <= MOST_UNCOMPRESSED - DEFAULT_LIMIT && deflater.getBytesWritten() <= room;
        } finally {
            deflater.end();
        }
    }
}
