package io.fleetmend.intake.log;

import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Concern;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Lasting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the records of one power-on in an ArduPilot log mean. */
final class ArduPilotLog {
    private static final long GPS_EPOCH_SECONDS = 315_964_800;
    private static final long WEEK_SECONDS = 604_800;
    private static final long LEAP_SECONDS = 18;
    /** The counter is stored every 30 s, so it may be that far behind at the start. */
    private static final long COUNTER_SLACK_SECONDS = 45;
    /** The text that names the motor follows the error at once. */
    private static final long SAME_ALARM = 1_000_000;

    private static final Map<Long, String> SENSORS = Map.of(3L, "compass", 11L, "GPS receiver", 18L, "barometer");
    /** The monitors that read a serial from the pack. For others the parameter only selects a node. */
    private static final Set<Long> SMBUS_MONITORS = Set.of(5L, 7L, 13L, 14L, 16L, 19L);

    private static final Pattern BATTERY_PARAMETER = Pattern.compile("BATT(\\d?)_(MONITOR|SERIAL_NUM)");
    private static final Pattern COPTER = Pattern.compile("(Ardu|APM:)Copter.*|Frame: .*");

    private final LogContext context;
    private final Onboard log;
    private final Lasting lasting = new Lasting();
    private final List<Concern> unhealthy = new ArrayList<>();
    private final Map<String, Long> batteryParameters = new HashMap<>();
    private boolean detectsLanding;
    private boolean plane;
    private boolean startsInAir;
    /** A landing that came before any word of arming; -1 if there is none. */
    private long unexplainedLanding = -1;
    /** A loss of thrust whose motor has not been named; -1 if there is none. */
    private long thrustLoss = -1;

    private long motorNamed = -SAME_ALARM;
    private long firstCounter = -1;
    private long lastCounter;

    ArduPilotLog(LogContext context) {
        this.context = context;
        log = new Onboard(context);
    }

    LogClock clock() {
        return log.clock;
    }

    /** Ends this power-on, and starts the next. */
    ArduPilotLog restart() {
        finish();
        ArduPilotLog next = new ArduPilotLog(context);
        // One file is one board's, and the records that said which have gone by.
        next.log.hardwareId = log.hardwareId;
        next.log.mavlinkId = log.mavlinkId;
        next.log.simulated = log.simulated;
        next.detectsLanding = detectsLanding;
        return next;
    }

    void finish() {
        log.clock.finish();
        log.clock.here(this::checkSensors);
        raiseThrustLoss();
        if (log.clock.now() < 0) {
            context.note("it holds no record with a time, so no flight can be found in it");
        }
        double seconds = log.finish(detectsLanding, startsInAir);
        long counted = firstCounter < 0 || log.simulated ? 0 : lastCounter - firstCounter;
        if (counted > seconds + COUNTER_SLACK_SECONDS) {
            context.note("the autopilot's counter rose by " + counted + " s, but its records show only "
                    + Math.round(seconds) + " s in the air; some of them are missing");
        }
    }

    void planeStatus(long time, boolean aloft, boolean armed, boolean crashed) {
        startsInAir |= !plane && aloft && armed;
        plane = true;
        detectsLanding = true;
        if (armed != log.isArmed() || log.armed() == null) {
            arm(time, armed);
        }
        log.fly(time, aloft);
        if (crashed) {
            log.raise(time, Concern.CRASH);
        }
    }

    void event(long time, int id) {
        switch (id) {
            case 10 -> arm(time, true);
            case 11 -> arm(time, false);
            case 28 -> takeOff(time);
            case 18 -> land(time);
            case 51 -> log.raise(time, Concern.PARACHUTE);
            default -> {}
        }
    }

    private void takeOff(long time) {
        if (!plane) {
            detectsLanding = true;
            unexplainedLanding = -1;
            // Only an armed Copter takes off, so the record of that was lost.
            arm(time, true);
            log.fly(time, true);
        }
    }

    private void land(long time) {
        if (plane) {
            return;
        }
        detectsLanding = true;
        if (log.armed() == null) {
            // Copter also logs a landing as it boots. Disarming next shows that this one was real.
            unexplainedLanding = time;
            return;
        }
        if (log.isArmed() && !log.isAirborne() && time - log.lastChange() > LogClock.STEP) {
            context.note(
                    "the record of a take-off is missing, so that flight counts from the arming or the last landing");
            log.fly(log.lastChange(), true);
        }
        log.fly(time, false);
    }

    void arm(long time, boolean armed) {
        if (!armed && unexplainedLanding >= 0 && log.armed() == null) {
            startsInAir = true;
            log.fly(log.clock.start(), true);
            log.fly(unexplainedLanding, false);
        }
        checkSensors(time);
        raiseThrustLoss();
        log.arm(time, armed);
        if (!armed && detectsLanding && !plane) {
            log.fly(time, false);
        }
        checkSensors(time);
    }

    void error(long time, long subsystem, long code) {
        String sensor = SENSORS.get(subsystem);
        if (sensor != null && (code == 0 || code == 1 || code == 4)) {
            checkSensors(time);
            unhealthy.remove(Concern.unhealthy(sensor));
            if (code != 0) {
                unhealthy.add(Concern.unhealthy(sensor));
            }
            checkSensors(time);
        } else if (subsystem == 12 && code != 0) {
            log.raise(time, code == 2 ? Concern.LOSS_OF_CONTROL : Concern.CRASH);
        } else if (subsystem == 25 && code != 0 && thrustLoss < 0 && time - motorNamed >= SAME_ALARM) {
            thrustLoss = time;
        }
    }

    void gps(long time, long week, long millis) {
        if (week > 0) {
            log.date(time, ((GPS_EPOCH_SECONDS + week * WEEK_SECONDS - LEAP_SECONDS) * 1000 + millis) * 1000);
        }
    }

    void text(long time, String text) {
        String id = Identity.inBanner(text);
        log.hardwareId = id == null ? log.hardwareId : id;
        detectsLanding |= COPTER.matcher(text).matches();
        Concern concern = Concern.inText(text);
        if (concern != null) {
            if (concern.code().equals(Concern.thrustLoss(0).code())) {
                motorNamed = time;
                thrustLoss = -1;
            }
            log.raise(time, concern);
        }
    }

    void set(long time, String name, long value) {
        switch (name) {
            case "SYSID_THISMAV", "MAV_SYSID" -> log.mavlinkId = (int) value & 0xFF;
            case "STAT_BOOTCNT" -> log.serialNumber = log.serialNumber == 0 ? value : log.serialNumber;
            case "STAT_FLTTIME" -> {
                // A counter that falls was reset.
                firstCounter = firstCounter < 0 || value < lastCounter ? value : firstCounter;
                lastCounter = value;
            }
            case "SIM_WIND_SPD", "SIM_SPEEDUP" -> log.simulated = true;
            case "HIL_MODE" -> log.simulated |= value == 1;
            default -> batteryParameter(time, name, value);
        }
    }

    private void batteryParameter(long time, String name, long value) {
        Matcher parameter = BATTERY_PARAMETER.matcher(name);
        if (parameter.matches()) {
            batteryParameters.put(name, value);
            String prefix = "BATT" + parameter.group(1);
            long serial = batteryParameters.getOrDefault(prefix + "_SERIAL_NUM", 0L);
            if (serial > 0 && SMBUS_MONITORS.contains(batteryParameters.getOrDefault(prefix + "_MONITOR", 0L))) {
                int number = parameter.group(1).isEmpty() ? 1 : Integer.parseInt(parameter.group(1));
                log.battery(time, number, Battery.of(Long.toString(serial), 0, 0));
            }
        }
    }

    private void checkSensors(long time) {
        lasting.update(time / 1000, log.isArmed() ? unhealthy : List.of()).forEach(concern -> log.raise(time, concern));
    }

    private void raiseThrustLoss() {
        if (thrustLoss >= 0) {
            log.raise(thrustLoss, Concern.thrustLoss(0));
            thrustLoss = -1;
        }
    }

    void batteryHealth(long time, long percent, long index) {
        if (percent != 0) {
            log.battery(time, (int) index + 1, Battery.of("", 0, percent));
        }
    }

    void seemsSimulated() {
        log.seemsSimulated();
    }
}
