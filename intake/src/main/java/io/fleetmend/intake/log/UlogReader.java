package io.fleetmend.intake.log;

import io.fleetmend.intake.log.UlogFormats.Layout;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Takes a PX4 ULog apart into records. Each is a size, a letter and that many bytes, with no checksum. */
final class UlogReader {
    private static final byte[] MAGIC = {'U', 'L', 'o', 'g', 0x01, 0x12, 0x35};
    private static final int FILE_HEADER = 16;
    private static final int HEADER = 3;
    private static final int FLAGS_SIZE = 40;
    private static final int DATA_APPENDED = 1;
    /** No real log has so many subscriptions; the data of further ones are passed over. */
    private static final int MOST_TOPICS = 4096;
    /** Longer than any record of data. */
    private static final int LONGEST_DATA = 2048;

    private final Window in;
    private final LogContext context;
    private final UlogFormats formats = new UlogFormats();
    private final Px4Log log;
    /** For each subscription, the sizes that its records may have; 0 while it is unknown. */
    private final int[] shortest = new int[MOST_TOPICS];

    private final int[] longest = new int[MOST_TOPICS];
    private final @Nullable IntConsumer[] readers = new IntConsumer[MOST_TOPICS];
    private long[] appended = {};
    private long sectionEnd = Long.MAX_VALUE;

    UlogReader(Window in, LogContext context) {
        this.in = in;
        this.context = context;
        log = new Px4Log(in, formats, context);
    }

    static boolean starts(Window in) {
        return in.end >= FILE_HEADER && Arrays.equals(in.bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    void read() throws IOException {
        log.start(in.i64(8));
        in.at = FILE_HEADER;
        if (in.has(HEADER + FLAGS_SIZE) && in.bytes[in.at + 2] == 'B' && in.u16(in.at) >= FLAGS_SIZE) {
            flags(in.at + HEADER);
        }
        boolean lost = false;
        while (in.has(HEADER)) {
            if (!lost) {
                passOverUnreadData();
            }
            lost = in.has(HEADER) && !next(lost);
        }
        in.account(LONGEST_DATA, context::note);
        log.finish();
    }

    /** Nearly all of a log: data of the right size for a topic that is not read. */
    private void passOverUnreadData() {
        byte[] bytes = in.bytes;
        int at = in.at;
        int end = at + (int) Math.min(in.end - at, sectionEnd - in.position());
        while (at + HEADER + 2 <= end && bytes[at + 2] == 'D') {
            int size = (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
            int topic = (bytes[at + 3] & 0xFF) | (bytes[at + 4] & 0xFF) << 8;
            if (!isData(topic, size) || readers[topic] != null || at + HEADER + size > end) {
                break;
            }
            at += HEADER + size;
        }
        in.at = at;
    }

    /** Reads one record, or passes over one byte and returns false. */
    private boolean next(boolean lost) throws IOException {
        int length = HEADER + in.u16(in.at);
        long room = sectionEnd - in.position();
        if (length > room && (room <= HEADER || (!lost && isLetter(in.at)))) {
            // The record was cut by the crash whose report was appended.
            return startSection((int) room);
        }
        if (length > room
                || !in.has(length)
                || !(isKnown(in.at) || (!lost && isLetter(in.at) && in.bytes[in.at + 2] != 'D'))) {
            in.skipDamaged();
            return false;
        }
        // A record that was torn has the start of another within it, and so no header after it.
        if (!isFollowed(length, room, !lost)) {
            in.skipDamaged();
            return false;
        }
        record(in.bytes[in.at + 2], in.at + HEADER, length - HEADER);
        in.at += length;
        return true;
    }

    /** Whether a known record or the end comes so many bytes on; if {@code lenient}, after one unknown record. */
    private boolean isFollowed(int length, long room, boolean lenient) throws IOException {
        if (length + HEADER + 2 > room || !in.has(length + HEADER + 2) || isKnown(in.at + length)) {
            return true;
        }
        int further = length + HEADER + in.u16(in.at + length);
        return lenient
                && isLetter(in.at + length)
                && further <= room
                && in.has(further)
                && isFollowed(further, room, false);
    }

    private boolean startSection(int room) throws IOException {
        in.at = in.has(room) ? in.at + room : in.end;
        long position = sectionEnd;
        sectionEnd =
                Arrays.stream(appended).filter(start -> start > position).min().orElse(Long.MAX_VALUE);
        return true;
    }

    private boolean isData(int topic, int size) {
        return topic < MOST_TOPICS && size >= shortest[topic] && size <= longest[topic] && size > 0;
    }

    /** Later releases may add kinds of record, which are passed over. */
    private boolean isLetter(int at) {
        return in.bytes[at + 2] >= 'A' && in.bytes[at + 2] <= 'Z';
    }

    /** Whether a record of a known kind and a fitting size starts here. */
    private boolean isKnown(int at) {
        int size = in.u16(at);
        if (at + HEADER + 2 > in.end || size < 2) {
            return false;
        }
        int first = in.u8(at + HEADER);
        return switch (in.bytes[at + 2]) {
            case 'D' ->
                isData(in.u16(at + HEADER), size)
                        || (in.u16(at + HEADER) < MOST_TOPICS
                                && longest[in.u16(at + HEADER)] == 0
                                && size < LONGEST_DATA);
            case 'F' ->
                size < 4 * LONGEST_DATA
                        && Character.isLetter(first)
                        && Character.isJavaIdentifierPart(in.u8(at + HEADER + 1));
            case 'I', 'P' -> first < size && size < LONGEST_DATA;
            case 'M' -> first <= 1 && in.u8(at + HEADER + 1) < size;
            case 'L', 'C' -> first >= '0' && first <= '7' && size < LONGEST_DATA;
            case 'A', 'Q' -> size < 256;
            case 'B' -> size == FLAGS_SIZE;
            case 'S' -> size == 8;
            case 'O', 'R' -> size == 2;
            default -> false;
        };
    }

    private void record(byte letter, int at, int size) {
        switch (letter) {
            case 'D' -> {
                int topic = size < 2 ? MOST_TOPICS : in.u16(at);
                IntConsumer reader = isData(topic, size) ? readers[topic] : null;
                if (reader != null) {
                    reader.accept(at + 2);
                }
            }
            case 'F' -> formats.define(in.text(at, size));
            case 'A' -> subscribe(at, size);
            case 'I', 'P' -> keyed(at, size);
            case 'M' -> keyed(at + 1, size - 1);
            case 'L' -> text(at + 1, size - 1, 0);
            case 'C' -> text(at + 1, size - 1, 2);
            default -> {}
        }
    }

    private void flags(int at) {
        long incompatible = in.i64(at + 8);
        if ((incompatible & ~DATA_APPENDED) != 0) {
            throw context.refusal(
                    "uses a feature of ULog that this release cannot read, or its header is damaged; leave it out");
        }
        if (incompatible == DATA_APPENDED) {
            appended = new long[] {in.i64(at + 16), in.i64(at + 24), in.i64(at + 32)};
            sectionEnd = Arrays.stream(appended)
                    .filter(start -> start > FILE_HEADER)
                    .min()
                    .orElse(Long.MAX_VALUE);
        }
    }

    private void subscribe(int at, int size) {
        int topic = size > 3 ? in.u16(at + 1) : MOST_TOPICS;
        if (topic >= MOST_TOPICS || longest[topic] > 0) {
            return;
        }
        String name = in.text(at + 3, size - 3);
        Layout layout = formats.layout(name);
        if (layout != null) {
            shortest[topic] = 2 + layout.shortest();
            longest[topic] = 2 + layout.size();
            readers[topic] = log.reader(name, in.u8(at), layout);
        }
    }

    /** The key is a type and a name, such as {@code char[4] ver_hw}. */
    private void keyed(int at, int size) {
        int keyLength = size > 0 ? in.u8(at) : 0;
        if (keyLength < size) {
            String key = in.text(at + 1, keyLength);
            log.value(key.substring(key.indexOf(' ') + 1), at + 1 + keyLength, size - 1 - keyLength);
        }
    }

    private void text(int at, int size, int tag) {
        if (size > tag + Long.BYTES) {
            log.text(in.i64(at + tag), in.text(at + tag + Long.BYTES, Math.min(size - tag - Long.BYTES, LONGEST_DATA)));
        }
    }
}
