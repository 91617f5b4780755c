package io.fleetmend.intake.log;

import java.time.Instant;
import java.util.List;

/** Writes a PX4 log for a test. Times are seconds since boot. */
public final class Ulog {
    private static final List<String> FORMATS = List.of(
            "vehicle_status:uint64_t timestamp;uint64_t armed_time;uint8_t arming_state;uint8_t hil_state;uint8_t[6] _padding0;",
            "vehicle_land_detected:uint64_t timestamp;bool freefall;bool maybe_landed;bool landed;uint8_t[5] _padding0;",
            "sensor_gps:uint64_t timestamp;uint64_t time_utc_usec;uint8_t fix_type;",
            "sensor_combined:uint64_t timestamp;float[3] gyro_rad;",
            "battery_status:uint64_t timestamp;uint16_t cycle_count;uint16_t serial_number;uint16_t state_of_health;"
                    + "uint16_t faults;bool connected;uint8_t id;uint8_t warning;",
            "battery_info:uint64_t timestamp;uint8_t id;char[32] serial_number;",
            "esc_status:uint64_t timestamp;uint8_t esc_count;uint8_t esc_online_flags;esc_report[2] esc;",
            "failure_detector_status:uint64_t timestamp;uint16_t motor_failure_mask;bool fd_roll;bool fd_motor;",
            "esc_report:uint64_t timestamp;uint16_t failures;uint8_t actuator_function;uint8_t[5] _padding0;");

    private final Bytes out = new Bytes();
    private Instant boot;
    private double now;

    public Ulog(double start) {
        now = start;
        out.text("ULog").number(0x01_35_12_01, 4).number(micros(), 8);
        record('B', new Bytes().number(0, 40));
        FORMATS.forEach(format -> record('F', new Bytes().text(format)));
        for (int id = 0; id < FORMATS.size() - 1; id++) {
            record(
                    'A',
                    new Bytes().number(0, 1).number(id, 2).text(FORMATS.get(id).split(":", 2)[0]));
        }
    }

    public Ulog record(char letter, Bytes body) {
        out.number(body.size(), 2).number(letter, 1).add(body.toArray());
        return this;
    }

    public Ulog info(String name, String value) {
        String key = "char[" + value.length() + "] " + name;
        return record('I', new Bytes().number(key.length(), 1).text(key).text(value));
    }

    public Ulog integer(char letter, String name, int value) {
        String key = "int32_t " + name;
        return record(letter, new Bytes().number(key.length(), 1).text(key).number(value, 4));
    }

    public Ulog text(String text) {
        return record('L', new Bytes().text("6").number(micros(), 8).text(text));
    }

    /** From here on the receiver has a fix. */
    public Ulog bootedAt(String utc) {
        boot = Instant.parse(utc);
        return this;
    }

    public Ulog idle(double seconds) {
        return stay(seconds, false, false);
    }

    public Ulog armed(double seconds) {
        return stay(seconds, true, false);
    }

    public Ulog fly(double seconds) {
        return stay(seconds, true, true);
    }

    public Ulog stay(double seconds, boolean armed, boolean aloft) {
        double end = now + seconds;
        for (; now < end - 1e-9; now = Math.min(now + 1, end)) {
            data(0, new Bytes().number(0, 8).number(armed ? 2 : 1, 1).number(0, 1));
            landed(!aloft);
            data(
                    2,
                    boot == null
                            ? new Bytes().number(0, 9)
                            : new Bytes()
                                    .number(boot.toEpochMilli() * 1000 + micros(), 8)
                                    .number(3, 1));
            data(3, new Bytes().real(0.1).real(-0.2).real(0.3));
        }
        return this;
    }

    /** Nothing is written for so long; negative for a stale record. */
    public Ulog skip(double seconds) {
        now += seconds;
        return this;
    }

    public Ulog landed(boolean landed) {
        return data(1, new Bytes().number(0, 2).number(landed ? 1 : 0, 1));
    }

    public Ulog battery(int id, int serial, int cycles, int health, int faults, int warning) {
        return data(
                4,
                new Bytes()
                        .number(cycles, 2)
                        .number(serial, 2)
                        .number(health, 2)
                        .number(faults, 2)
                        .number(1, 1)
                        .number(id, 1)
                        .number(warning, 1));
    }

    public Ulog batterySerial(int id, String serial) {
        return data(5, new Bytes().number(id, 1).text(serial, 32));
    }

    /** Two ESCs, of which the second drives motor 4. */
    public Ulog escs(int online, int failuresOfSecond) {
        return data(
                6,
                new Bytes()
                        .number(2, 1)
                        .number(online, 1)
                        .number(0, 10)
                        .number(101, 6)
                        .number(0, 8)
                        .number(failuresOfSecond, 2)
                        .number(104, 6));
    }

    public Ulog failure(boolean roll, int motors) {
        return data(7, new Bytes().number(motors, 2).number(roll ? 1 : 0, 1).number(motors == 0 ? 0 : 1, 1));
    }

    public byte[] bytes() {
        return out.toArray();
    }

    private Ulog data(int id, Bytes fields) {
        return record('D', new Bytes().number(id, 2).number(micros(), 8).add(fields.toArray()));
    }

    private long micros() {
        return Math.round(now * 1e6);
    }
}
