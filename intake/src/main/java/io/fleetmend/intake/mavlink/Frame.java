package io.fleetmend.intake.mavlink;

import java.nio.charset.StandardCharsets;

/**
 * A view of one MAVLink 1 or 2 frame in a buffer, pointed anew at each. A signature is passed over, not verified.
 * Offsets are those of the payload on the wire, and what MAVLink 2 trimmed from its end reads as zero.
 */
public final class Frame {
    /** Enough bytes for {@link #lengthAt}. */
    public static final int SHORTEST = 8;

    public static final int LONGEST = 280;

    private static final byte VERSION_1 = (byte) 0xFE;
    private static final byte VERSION_2 = (byte) 0xFD;
    private static final int SIGNED = 1;
    private static final char[] CHECKSUM = checksums();

    private byte[] bytes = new byte[0];
    private int start;
    private int payload;
    private int size;
    private int message;

    /** The length of the frame that starts here, by its first bytes; 0 if none does. */
    public static int lengthAt(byte[] bytes, int at) {
        int size = bytes[at + 1] & 0xFF;
        if (bytes[at] == VERSION_1) {
            return 8 + size;
        }
        int flags = bytes[at + 2];
        return bytes[at] != VERSION_2 || (flags & ~SIGNED) != 0 ? 0 : (flags == SIGNED ? 25 : 12) + size;
    }

    /** Points at a frame whose whole length is in the buffer. */
    public void pointAt(byte[] buffer, int at) {
        bytes = buffer;
        start = at;
        size = buffer[at + 1] & 0xFF;
        if (buffer[at] == VERSION_1) {
            payload = at + 6;
            message = buffer[at + 5] & 0xFF;
        } else {
            payload = at + 10;
            message = (buffer[at + 7] & 0xFF) | (buffer[at + 8] & 0xFF) << 8 | (buffer[at + 9] & 0xFF) << 16;
        }
    }

    /** Whether its message is one that is read. Only those can be checked, since each has its own seed. */
    public boolean isRead() {
        return Messages.seed(message) >= 0;
    }

    /** Whether a message that is read has its checksum. */
    public boolean isIntact() {
        int sum = 0xFFFF;
        int end = payload + size;
        for (int i = start + 1; i < end; i++) {
            sum = sum >>> 8 ^ CHECKSUM[(sum ^ bytes[i]) & 0xFF];
        }
        sum = sum >>> 8 ^ CHECKSUM[(sum ^ Messages.seed(message)) & 0xFF];
        return sum == ((bytes[end] & 0xFF) | (bytes[end + 1] & 0xFF) << 8);
    }

    /** The sender's MAVLink id. */
    public int system() {
        return bytes[bytes[start] == VERSION_1 ? start + 3 : start + 5] & 0xFF;
    }

    int component() {
        return bytes[bytes[start] == VERSION_1 ? start + 4 : start + 6] & 0xFF;
    }

    int message() {
        return message;
    }

    int u8(int offset) {
        return offset < size ? bytes[payload + offset] & 0xFF : 0;
    }

    int u16(int offset) {
        return u8(offset) | u8(offset + 1) << 8;
    }

    long u32(int offset) {
        return u16(offset) | (long) u16(offset + 2) << 16;
    }

    long u64(int offset) {
        return u32(offset) | u32(offset + 4) << 32;
    }

    String text(int offset, int most) {
        int length = 0;
        while (length < most && u8(offset + length) != 0) {
            length++;
        }
        return length == 0 ? "" : new String(bytes, payload + offset, length, StandardCharsets.ISO_8859_1);
    }

    /** CRC-16/MCRF4XX, a byte at a time. */
    private static char[] checksums() {
        char[] table = new char[256];
        for (int value = 0; value < table.length; value++) {
            int sum = value;
            for (int bit = 0; bit < 8; bit++) {
                sum = (sum & 1) == 0 ? sum >>> 1 : sum >>> 1 ^ 0x8408;
            }
            table[value] = (char) sum;
        }
        return table;
    }
}
