package io.fleetmend.benchmarks.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Writes a log of any size, with the rates and record sizes of a real one: a flight of 10 minutes in every 12, among
 * sensor records of seeded noise.
 */
final class LargeLog {
    private static final int ROUND = 720;
    private static final int TAKE_OFF = 60;
    private static final int FLIGHT = 600;
    private static final long BOOT_MICROS = 1_770_000_000_000_000L;
    private static final int SENSORS = 12;
    /** The id, checksum seed and size of MAVLink messages that ArduPilot streams and a reader of flights has no use for. */
    private static final int[][] STREAMED = {
        {24, 24, 30},
        {27, 144, 26},
        {29, 115, 14},
        {35, 244, 22},
        {36, 222, 21},
        {42, 28, 2},
        {62, 183, 26},
        {65, 118, 42},
        {74, 20, 20},
        {116, 76, 22},
        {125, 203, 6},
        {152, 208, 4},
        {163, 127, 28},
        {178, 47, 24},
        {193, 71, 22},
        {241, 90, 32}
    };

    /** A format, by the ending of its files. */
    enum Kind {
        ULG,
        BIN,
        TLOG
    }

    private final ByteBuffer out = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    private final SplittableRandom random = new SplittableRandom(1);
    private long micros;
    private boolean flying;

    private LargeLog() {}

    /** Returns the seconds in the air. */
    static long write(Kind kind, Path file, long size) throws IOException {
        LargeLog log = new LargeLog();
        long airborne = 0;
        try (OutputStream stream = Files.newOutputStream(file)) {
            log.define(kind);
            long written = 0;
            for (long second = 1; written < size || log.flying; second++) {
                boolean before = log.flying;
                log.flying = second % ROUND >= TAKE_OFF && second % ROUND < TAKE_OFF + FLIGHT;
                airborne += log.flying ? 1 : 0;
                for (int tenth = 0; tenth < 10; tenth++) {
                    log.micros = second * 1_000_000 + tenth * 100_000L;
                    switch (kind) {
                        case ULG -> log.ulog(tenth);
                        case BIN -> log.dataFlash(tenth, tenth == 0 && before != log.flying);
                        case TLOG -> log.tlog(tenth);
                    }
                }
                stream.write(log.out.array(), log.out.arrayOffset(), log.out.position());
                written += log.out.position();
                log.out.clear();
            }
        }
        return airborne;
    }

    private void define(Kind kind) {
        if (kind == Kind.ULG) {
            out.put("ULog\1\22\65\1".getBytes(US_ASCII)).putLong(1_000_000);
            String[] topics = new String[4 + SENSORS];
            topics[0] = "vehicle_status:uint64_t timestamp;uint8_t arming_state;uint8_t[70] rest;";
            topics[1] = "vehicle_land_detected:uint64_t timestamp;bool landed;uint8_t[11] rest;";
            topics[2] = "sensor_gps:uint64_t timestamp;uint64_t time_utc_usec;uint8_t[120] rest;";
            topics[3] = "battery_status:uint64_t timestamp;bool connected;uint8_t[160] rest;";
            Arrays.setAll(
                    topics,
                    i -> i < 4 ? topics[i] : "sensor_" + i + ":uint64_t timestamp;float[" + (2 * i - 2) + "] values;");
            for (String topic : topics) {
                out.putShort((short) topic.length()).put((byte) 'F').put(topic.getBytes(US_ASCII));
            }
            for (int id = 0; id < topics.length; id++) {
                String name = topics[id].substring(0, topics[id].indexOf(':'));
                out.putShort((short) (3 + name.length()))
                        .put((byte) 'A')
                        .put((byte) 0)
                        .putShort((short) id)
                        .put(name.getBytes(US_ASCII));
            }
        } else if (kind == Kind.BIN) {
            format(128, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns");
            format(0, 12, "EV", "QB", "TimeUS,Id");
            format(1, 50, "GPS", "QBIHffffffff", "TimeUS,Status,GMS,GWk,A,B,C,D,E,F,G,H");
            format(2, 41, "BAT", "QBBfffffff", "TimeUS,Inst,SH,A,B,C,D,E,F,G");
            for (int i = 1; i <= SENSORS; i++) {
                format(
                        2 + i,
                        19 + 4 * i,
                        "S" + i,
                        "Q" + "f".repeat(i + 2),
                        "TimeUS" + ",A,B,C,D,E,F,G,H,J,K,L,M,N,O".substring(0, 2 * i + 4));
            }
        }
    }

    private void ulog(int tenth) {
        if (tenth % 5 == 0) {
            noise(data(0, 71).put((byte) (flying ? 2 : 1)), 70);
            noise(data(1, 12).put((byte) (flying ? 0 : 1)), 11);
        }
        noise(data(2, 128).putLong(BOOT_MICROS + micros), 120);
        if (tenth % 2 == 0) {
            noise(data(3, 161).put((byte) 1), 160);
        }
        for (int i = 0; i < 5 * SENSORS; i++) {
            int topic = 4 + i % SENSORS;
            noise(data(topic, 8 * topic - 8), 8 * topic - 8);
            micros += 1_600;
        }
    }

    private void dataFlash(int tenth, boolean changed) {
        if (tenth % 2 == 0) {
            long gps = (BOOT_MICROS + micros) / 1000 - 315_964_782_000L;
            noise(record(1).put((byte) 3).putInt((int) (gps % 604_800_000)).putShort((short) (gps / 604_800_000)), 32);
        }
        if (changed) {
            record(0).put((byte) (flying ? 10 : 18));
            record(0).put((byte) (flying ? 28 : 11));
        }
        noise(record(2).putShort((short) 0), 28);
        for (int i = 0; i < 6 * SENSORS; i++) {
            noise(record(3 + i % SENSORS), 12 + 4 * (i % SENSORS));
            micros += 1_300;
        }
    }

    private void tlog(int tenth) {
        if (tenth == 0) {
            frame(0, 50, ByteBuffer.wrap(new byte[] {
                0, 0, 0, 0, 2, 3, (byte) (flying ? 209 : 81), (byte) (flying ? 4 : 3), 3
            }));
        }
        if (tenth % 3 == 0) {
            int uptime = (int) (micros / 1000);
            frame(2, 137, payload(12).putLong(0, BOOT_MICROS + micros).putInt(8, uptime));
            frame(30, 39, payload(28).putInt(0, uptime));
            frame(33, 104, payload(28).putInt(0, uptime));
            frame(1, 124, payload(31).putInt(8, -1));
            for (int[] message : STREAMED) {
                frame(message[0], message[1], payload(message[2]));
            }
        }
    }

    private ByteBuffer data(int topic, int size) {
        return out.putShort((short) (10 + size))
                .put((byte) 'D')
                .putShort((short) topic)
                .putLong(micros);
    }

    private ByteBuffer record(int type) {
        return out.putShort((short) 0x95A3).put((byte) type).putLong(micros);
    }

    private void format(int type, int length, String name, String letters, String columns) {
        out.putShort((short) 0x95A3).put(new byte[] {(byte) 128, (byte) type, (byte) length});
        out.put(Arrays.copyOf(name.getBytes(US_ASCII), 4));
        out.put(Arrays.copyOf(letters.getBytes(US_ASCII), 16));
        out.put(Arrays.copyOf(columns.getBytes(US_ASCII), 64));
    }

    private void frame(int message, int seed, ByteBuffer payload) {
        out.putLong(Long.reverseBytes(BOOT_MICROS + micros)).put((byte) 0xFD);
        int start = out.position();
        out.put(new byte[] {(byte) payload.capacity(), 0, 0, 0, 1, 1, (byte) message, 0, 0})
                .put(payload.rewind());
        int sum = 0xFFFF;
        for (int i = start; i <= out.position(); i++) {
            int low = ((i < out.position() ? out.get(i) : seed) ^ sum) & 0xFF;
            low = (low ^ (low << 4)) & 0xFF;
            sum = (sum >> 8) ^ (low << 8) ^ (low << 3) ^ (low >> 4);
        }
        out.putShort((short) sum);
    }

    private ByteBuffer payload(int size) {
        return noise(ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN), size);
    }

    private ByteBuffer noise(ByteBuffer buffer, int size) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return buffer.put(bytes);
    }
}
