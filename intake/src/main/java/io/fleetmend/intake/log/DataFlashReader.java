package io.fleetmend.intake.log;

import io.fleetmend.intake.log.DataFlashFormat.Column;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Takes an ArduPilot DataFlash log apart into records. Each is two marker bytes, a type and a payload of fixed size. */
final class DataFlashReader {
    private static final byte FIRST = (byte) 0xA3;
    private static final byte SECOND = (byte) 0x95;
    private static final int FMT = 128;
    private static final int FMT_LENGTH = 89;
    private static final int TYPES = 256;
    private static final int LONGEST = 255;
    /** So many records in a row from well before the present are another power-on's. */
    private static final int RESTART_RECORDS = 20;
    /** Of the records that are not read, one in this many microseconds moves the clock. */
    private static final long TICK = 100_000;

    private final Window in;
    private final LogContext context;
    /** For each type; 0 while it is undefined. */
    private final int[] lengths = new int[TYPES];
    /** The lengths of the types that are not read and start with a time in microseconds; 0 for others. */
    private final int[] plain = new int[TYPES];

    private final @Nullable Column[] times = new Column[TYPES];
    private final ArduPilotRecords.@Nullable Reader[] readers = new ArduPilotRecords.Reader[TYPES];
    private ArduPilotLog log;
    private int stale;
    private boolean steady;

    DataFlashReader(Window in, LogContext context) {
        this.in = in;
        this.context = context;
        log = new ArduPilotLog(context);
        lengths[FMT] = FMT_LENGTH;
    }

    /** Whether a definition starts within so many bytes of the beginning. */
    static boolean starts(Window in, int within) {
        for (int at = 0; at < within && at + FMT_LENGTH <= in.end; at++) {
            if (in.bytes[at] == FIRST && in.bytes[at + 1] == SECOND && in.u8(at + 2) == FMT && format(in, at) != null) {
                return true;
            }
        }
        return false;
    }

    void read() throws IOException {
        while (in.has(DataFlashFormat.HEADER)) {
            if (steady) {
                passOverPlainRecords();
            }
            if (in.has(DataFlashFormat.HEADER)) {
                next();
            }
        }
        in.account(LONGEST, context::note);
        log.finish();
    }

    /** Nearly all of a log: records that are not read, and whose time is about the present. */
    private void passOverPlainRecords() {
        byte[] bytes = in.bytes;
        long earliest = log.clock().now() - LogClock.STEP;
        long latest = log.clock().now() + TICK;
        int at = in.at;
        int end = in.end - LONGEST;
        while (at < end && bytes[at] == FIRST && bytes[at + 1] == SECOND) {
            int length = plain[bytes[at + 2] & 0xFF];
            long time = in.i64(at + DataFlashFormat.HEADER);
            if (length == 0 || time < earliest || time > latest) {
                break;
            }
            at += length;
        }
        in.at = at;
    }

    private void next() throws IOException {
        int type = in.u8(in.at + 2);
        int length = isMarked(in.at) ? lengths[type] : 0;
        // A record that was torn has the start of another within it, and so no marker after it.
        if (length == 0
                || !in.has(length)
                || (in.has(length + 2) && !isMarked(in.at + length) && !isFill(in.at + length))) {
            in.skipDamaged();
            return;
        }
        if (type == FMT) {
            define();
        } else {
            record(type);
        }
        in.at += length;
    }

    private void record(int type) {
        Column column = times[type];
        long time = column == null
                ? 0
                : in.unsigned(in.at + column.offset(), column.size()) * (column.size() == 8 ? 1 : 1000);
        if (time != 0) {
            stale = time < log.clock().now() - LogClock.STEP ? stale + 1 : 0;
            if (stale == RESTART_RECORDS) {
                log = log.restart();
                stale = 0;
            }
        }
        ArduPilotRecords.Reader reader = readers[type];
        LongConsumer effect = reader == null ? null : reader.read(log, in.at);
        if (time == 0) {
            log.clock().here(effect);
        } else {
            log.clock().at(time, effect);
            steady = time == log.clock().now()
                    || (steady && stale == 0 && time < log.clock().now());
        }
    }

    private void define() {
        int type = in.u8(in.at + 3);
        DataFlashFormat format = format(in, in.at);
        if (format == null || type == FMT) {
            return;
        }
        // In old logs, a receiver's TimeMS is the time of the GPS week.
        Column time = format.column("TimeUS", format.name().startsWith("GPS") ? "T" : "TimeMS");
        lengths[type] = in.u8(in.at + 4);
        times[type] = time != null && (time.letter() == 'Q' || time.letter() == 'I') ? time : null;
        readers[type] = new ArduPilotRecords(in).reader(format);
        boolean leading = time != null && time.letter() == 'Q' && time.offset() == DataFlashFormat.HEADER;
        plain[type] = leading && readers[type] == null ? lengths[type] : 0;
    }

    private static @Nullable DataFlashFormat format(Window in, int at) {
        return DataFlashFormat.of(in.text(at + 5, 4), in.u8(at + 4), in.text(at + 9, 16), in.text(at + 25, 64));
    }

    private boolean isMarked(int at) {
        return in.bytes[at] == FIRST && in.bytes[at + 1] == SECOND;
    }

    private boolean isFill(int at) {
        return in.u16(at) == 0 || in.u16(at) == 0xFFFF;
    }
}
