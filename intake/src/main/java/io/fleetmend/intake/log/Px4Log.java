package io.fleetmend.intake.log;

import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Concern;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.log.UlogFormats.Field;
import io.fleetmend.intake.log.UlogFormats.Layout;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the records of a PX4 log mean. */
final class Px4Log {
    private static final int ARMED = 2;
    private static final int LONGEST_ID = 64;
    private static final int MOST_MOTORS = 16;
    private static final int FIRST_MOTOR_FUNCTION = 101;
    private static final Pattern FILE_NAME =
            Pattern.compile("/(\\d{4}-\\d\\d-\\d\\d)/(\\d\\d)_(\\d\\d)_(\\d\\d)\\w*\\.ulg");

    private final Window in;
    private final UlogFormats formats;
    private final LogContext context;
    private final Onboard log;
    private boolean detectsLanding;
    private boolean saysArmed;
    private boolean rover;
    private boolean hardFault;
    private long zoneSeconds;
    private long escsOnline;

    Px4Log(Window in, UlogFormats formats, LogContext context) {
        this.in = in;
        this.formats = formats;
        this.context = context;
        log = new Onboard(context);
    }

    void start(long time) {
        log.opened = time;
    }

    /** What reads a topic's record from its index in the window; null for a topic that is not read. */
    @Nullable
    IntConsumer reader(String topic, int instance, Layout layout) {
        IntFunction<@Nullable LongConsumer> effect = switch (topic) {
            case "vehicle_status" -> status(layout);
            case "vehicle_land_detected" -> landDetector(layout);
            case "vehicle_gps_position", "sensor_gps" -> gps(layout);
            case "battery_status", "battery_info" -> battery(layout, instance);
            case "esc_status" -> escs(layout);
            case "failure_detector_status" -> failureDetector(layout);
            default -> null;
        };
        Field stamp = layout.field("timestamp");
        return effect == null || stamp == null ? null : at -> log.clock.at(get(stamp, at), effect.apply(at));
    }

    /** An information record or a parameter. */
    void value(String name, int at, int size) {
        long number = size == Integer.BYTES ? (int) in.unsigned(at, size) : 0;
        switch (name) {
            case "sys_uuid" -> log.hardwareId = Identity.known(in.text(at, Math.min(size, LONGEST_ID)));
            case "ver_hw" -> log.simulated |= in.text(at, size).contains("SITL");
            case "replay" -> log.simulated = true;
            // A negative value is for a real vehicle with an outside estimator.
            case "SYS_HITL" -> log.simulated |= number > 0;
            case "MAV_SYS_ID" -> log.mavlinkId = (int) number & 0xFF;
            case "MAV_TYPE" -> rover = number >= 10 && number <= 12;
            case "COM_FLIGHT_UUID" -> log.serialNumber = log.serialNumber == 0 ? number : log.serialNumber;
            case "time_ref_utc" -> zoneSeconds = number;
            case "hardfault_plain" -> hardFault = true;
            default -> {}
        }
    }

    void text(long time, String text) {
        Concern concern = Concern.inText(text);
        // A log starts with the last messages from before it, which another log may hold too.
        if (concern != null && time >= log.opened) {
            log.clock.at(time, believed -> log.raise(believed, concern));
        }
        Matcher name = FILE_NAME.matcher(text);
        if (text.contains("[logger]") && name.find() && Math.abs(time - log.opened) < LogClock.STEP) {
            try {
                LocalDateTime local = LocalDateTime.parse(
                        name.group(1) + "T" + name.group(2) + ":" + name.group(3) + ":" + name.group(4));
                log.namedDate(time, (local.toEpochSecond(ZoneOffset.UTC) - zoneSeconds) * 1_000_000);
            } catch (DateTimeException e) {
                // Then it is no date.
            }
        }
    }

    void finish() {
        log.clock.finish();
        if (hardFault) {
            log.clock.here(time -> log.raise(time, Concern.HARD_FAULT));
        }
        if (!saysArmed && !detectsLanding) {
            context.note("it holds no record of arming or landing, so no flight can be found in it");
        }
        log.finish(detectsLanding && !rover, true);
    }

    private IntFunction<@Nullable LongConsumer> status(Layout layout) {
        Field arming = layout.field("arming_state");
        Field hil = layout.field("hil_state");
        Field failures = layout.field("failure_detector_status");
        return at -> {
            boolean armed = get(arming, at) == ARMED;
            long bits = get(failures, at);
            if (get(hil, at) == 1) {
                log.seemsSimulated();
            }
            saysArmed |= arming != null;
            return arming == null
                    ? null
                    : time -> {
                        if (!armed) {
                            log.neverArmed();
                        }
                        log.arm(time, armed);
                        whenArmed(time, (bits & 1) != 0, Concern.ROLL);
                        whenArmed(time, (bits & 2) != 0, Concern.PITCH);
                    };
        };
    }

    private IntFunction<@Nullable LongConsumer> landDetector(Layout layout) {
        Field landed = layout.field("landed");
        return at -> {
            boolean aloft = get(landed, at) == 0;
            detectsLanding |= landed != null;
            return landed == null ? null : time -> log.fly(time, aloft);
        };
    }

    private IntFunction<@Nullable LongConsumer> gps(Layout layout) {
        Field utc = layout.field("time_utc_usec");
        Field fix = layout.field("fix_type");
        return at -> {
            // Without a fix, a receiver may send the time at which it was last switched off.
            long date = fix == null || get(fix, at) >= 2 ? get(utc, at) : 0;
            return date == 0 ? null : time -> log.date(time, date);
        };
    }

    private IntFunction<@Nullable LongConsumer> battery(Layout layout, int instance) {
        Field id = layout.field("id");
        Field connected = layout.field("connected");
        Field serial = layout.field("serial_number");
        Field cycles = layout.field("cycle_count");
        Field health = layout.field("state_of_health");
        Field faults = layout.field("faults");
        Field warning = layout.field("warning");
        return at -> {
            if (connected != null && get(connected, at) == 0) {
                return null;
            }
            int number = get(id, at) == 0 ? instance + 1 : (int) get(id, at);
            String name = serial != null && serial.type().equals("char")
                    ? in.text(at + serial.offset(), Math.min(serial.count(), LONGEST_ID))
                    : get(serial, at) == 0 ? "" : Long.toString(get(serial, at));
            Battery battery = Battery.of(name, get(cycles, at), get(health, at));
            boolean failed = get(warning, at) == 4 || get(warning, at) == 6;
            long bits = get(faults, at);
            return time -> {
                log.battery(time, number, battery);
                if (failed || bits != 0) {
                    Concern.ofBattery(number, bits, failed).forEach(concern -> log.raise(time, concern));
                }
            };
        };
    }

    private IntFunction<@Nullable LongConsumer> escs(Layout layout) {
        Field count = layout.field("esc_count");
        Field online = layout.field("esc_online_flags");
        Field reports = layout.field("esc");
        Layout report = reports == null ? null : formats.layout(reports.type());
        Field failures = report == null ? null : report.field("failures");
        Field function = report == null ? null : report.field("actuator_function");
        return at -> {
            if (reports == null || !log.isArmed()) {
                escsOnline = 0;
                return null;
            }
            long gone = escsOnline & ~get(online, at);
            escsOnline |= get(online, at);
            List<Concern> found = new ArrayList<>();
            for (int i = 0; i < Math.min(get(count, at), Math.min(reports.count(), MOST_MOTORS)); i++) {
                int one = at + reports.offset() + i * reports.size();
                long motor = get(function, one) - FIRST_MOTOR_FUNCTION;
                int number = 1 + (motor >= 0 && motor < MOST_MOTORS ? (int) motor : i);
                if (get(failures, one) != 0) {
                    found.addAll(Concern.ofEsc(number, get(failures, one)));
                }
                if ((gone >> i & 1) != 0) {
                    found.add(Concern.escOffline(number));
                }
            }
            return found.isEmpty() ? null : time -> found.forEach(concern -> log.raise(time, concern));
        };
    }

    private IntFunction<@Nullable LongConsumer> failureDetector(Layout layout) {
        return at -> {
            boolean roll = get(layout.field("fd_roll"), at) != 0;
            boolean pitch = get(layout.field("fd_pitch"), at) != 0;
            boolean imbalance = get(layout.field("fd_imbalanced_prop"), at) != 0;
            boolean motor = get(layout.field("fd_motor"), at) != 0;
            long motors = get(layout.field("motor_failure_mask"), at);
            return time -> {
                whenArmed(time, roll, Concern.ROLL);
                whenArmed(time, pitch, Concern.PITCH);
                whenArmed(time, imbalance, Concern.IMBALANCE);
                whenArmed(time, motor && motors == 0, Concern.motorFailure(0));
                for (int i = 0; i < MOST_MOTORS && motors != 0; i++) {
                    whenArmed(time, (motors >> i & 1) != 0, Concern.motorFailure(i + 1));
                }
            };
        };
    }

    /** An aircraft that is carried on its side fails the same checks. */
    private void whenArmed(long time, boolean present, Concern concern) {
        if (present && log.isArmed()) {
            log.raise(time, concern);
        }
    }

    /** A whole number; 0 for a field that this release lacks. */
    private long get(@Nullable Field field, int record) {
        return field == null || field.count() == 0 || field.size() > Long.BYTES
                ? 0
                : in.unsigned(record + field.offset(), field.size());
    }
}
