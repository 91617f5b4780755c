package io.fleetmend.intake.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Writes what a ground station hears of one vehicle, for a test. Times are seconds. */
public final class Tlog {
    public static final int ARDUPILOT = 3;
    public static final int PX4 = 12;

    private final Bytes out = new Bytes();
    private final List<byte[]> frames = new ArrayList<>();
    private final int autopilot;
    private final long start;
    private int system = 1;
    private int version = 2;
    private boolean signed;
    private boolean heard = true;
    private boolean sendsTime = true;
    private long stationError;
    private long now;
    private long booted = -60_000;

    public Tlog(String utc, int autopilot) {
        this.autopilot = autopilot;
        start = Instant.parse(utc).toEpochMilli();
    }

    public Tlog from(int mavlinkId) {
        system = mavlinkId;
        return this;
    }

    public Tlog version(int number, boolean withSignature) {
        version = number;
        signed = withSignature;
        return this;
    }

    /** Whether frames get through from here on. */
    public Tlog link(boolean up) {
        heard = up;
        return this;
    }

    public Tlog withoutClock() {
        sendsTime = false;
        return this;
    }

    public Tlog stationAhead(double seconds) {
        stationError = Math.round(seconds * 1000);
        return this;
    }

    public Tlog restart() {
        booted = now;
        return this;
    }

    public Tlog idle(int seconds) {
        return stay(seconds, false, 3, 1);
    }

    public Tlog armed(int seconds) {
        return stay(seconds, true, autopilot == PX4 ? 4 : 3, 1);
    }

    public Tlog fly(int seconds) {
        return stay(seconds, true, 4, 2);
    }

    /** The landed state is sent by PX4 alone, and not if it is 0. */
    public Tlog stay(int seconds, boolean armed, int status, int landedState) {
        for (int i = 0; i < seconds; i++, now += 1000) {
            send(
                    0,
                    50,
                    new Bytes()
                            .number(0, 4)
                            .number(2, 1)
                            .number(autopilot, 1)
                            .number(armed ? 209 : 81, 1)
                            .number(status, 1)
                            .number(3, 1));
            if (sendsTime) {
                send(2, 137, new Bytes().number((start + now) * 1000, 8).number(now - booted, 4));
            }
            if (autopilot == PX4 && landedState != 0) {
                send(245, 130, new Bytes().number(0, 1).number(landedState, 1));
            }
            send(
                    74,
                    20,
                    new Bytes().real(1).real(2).real(3).real(4).number(90, 2).number(40, 2));
            frame(
                    255,
                    190,
                    0,
                    50,
                    new Bytes()
                            .number(0, 4)
                            .number(6, 1)
                            .number(8, 1)
                            .number(192, 1)
                            .number(4, 1)
                            .number(3, 1));
        }
        return this;
    }

    public Tlog skip(double seconds) {
        now += Math.round(seconds * 1000);
        return this;
    }

    public Tlog height(double metres) {
        return send(
                33,
                104,
                new Bytes()
                        .number(now - booted, 4)
                        .number(0, 12)
                        .number(Math.round(metres * 1000), 4)
                        .number(0, 8));
    }

    /** The index is 65535 for a value that is sent unasked. */
    public Tlog parameter(String name, double value, int index) {
        return send(
                22,
                220,
                new Bytes()
                        .real(value)
                        .number(900, 2)
                        .number(index, 2)
                        .text(name, 16)
                        .number(6, 1));
    }

    public Tlog counter(int seconds) {
        return parameter("STAT_FLTTIME", seconds, 65535);
    }

    public Tlog text(String text) {
        return send(253, 83, new Bytes().number(1, 1).text(text, 50));
    }

    public Tlog uid2(String hex) {
        return send(
                148,
                178,
                new Bytes().number(0, 60).add(Arrays.copyOf(HexFormat.of().parseHex(hex), 18)));
    }

    public Tlog unhealthy(long sensors) {
        return send(1, 124, new Bytes().number(-1, 8).number(~sensors, 4).number(0, 19));
    }

    public Tlog battery(int id, String serial, int cycles, int health) {
        return send(
                372,
                26,
                new Bytes()
                        .number(0, 40)
                        .number(cycles, 2)
                        .number(0, 2)
                        .number(id, 3)
                        .number(health, 1)
                        .number(0, 10)
                        .text(serial, 32)
                        .number(0, 50));
    }

    public Tlog send(int message, int seed, Bytes payload) {
        return heard ? frame(system, 1, message, seed, payload) : this;
    }

    public byte[] bytes() {
        return out.toArray();
    }

    public List<byte[]> frames() {
        return frames;
    }

    private Tlog frame(int sender, int component, int message, int seed, Bytes payload) {
        byte[] body = payload.toArray();
        int size = body.length;
        while (version == 2 && size > 1 && body[size - 1] == 0) {
            size--;
        }
        Bytes checked = new Bytes().number(size, 1);
        if (version == 2) {
            checked.number(signed ? 1 : 0, 2);
        }
        checked.number(frames.size(), 1)
                .number(sender, 1)
                .number(component, 1)
                .number(message, version == 2 ? 3 : 1)
                .add(Arrays.copyOf(body, size));
        Bytes frame = new Bytes().number(version == 2 ? 0xFD : 0xFE, 1).add(checked.toArray());
        frame.number(x25(checked.number(seed, 1).toArray()), 2).text(signed ? "a signature.." : "");
        frames.add(frame.toArray());
        out.number(Long.reverseBytes((start + now + stationError) * 1000), 8).add(frame.toArray());
        return this;
    }

    /** In the form that MAVLink's specification gives, which uses no table. */
    private static int x25(byte[] bytes) {
        int sum = 0xFFFF;
        for (byte each : bytes) {
            int low = (each ^ sum) & 0xFF;
            low = (low ^ low << 4) & 0xFF;
            sum = (sum >> 8 ^ low << 8 ^ low << 3 ^ low >> 4) & 0xFFFF;
        }
        return sum;
    }
}
