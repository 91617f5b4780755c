package io.fleetmend.intake.autopilot;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Something that an autopilot can flag, in the same words whichever source tells of it. Motors count from 1. */
public record Concern(String code, String text) {
    public static final Concern CRASH = new Concern("crash", "The autopilot detected a crash");
    public static final Concern LOSS_OF_CONTROL = new Concern("crash", "The autopilot detected a loss of control");
    public static final Concern TERMINATION = new Concern("crash", "The flight was terminated");
    public static final Concern PARACHUTE = new Concern("parachute", "The parachute was released");
    public static final Concern ROLL = new Concern("attitude-failure", "Roll passed the failure detector's limit");
    public static final Concern PITCH = new Concern("attitude-failure", "Pitch passed the failure detector's limit");
    public static final Concern IMBALANCE = new Concern("imbalanced-propeller", "A propeller seems out of balance");
    public static final Concern HARD_FAULT = new Concern("hard-fault", "The flight controller's software crashed");

    private static final List<String> ESC_FAULTS = List.of(
            "over-current", "over-voltage", "too hot", "over-speed", "bad command", "motor stuck", "unnamed fault");
    private static final List<String> BATTERY_FAULTS = List.of(
            "deep discharge",
            "voltage spikes",
            "failed cell",
            "over-current",
            "too hot",
            "too cold",
            "wrong voltage",
            "wrong firmware");

    private static final Pattern THRUST_LOSS = Pattern.compile("Potential Thrust Loss \\((\\d{1,2})\\)");
    private static final Pattern SENSOR_FAILED = Pattern.compile("(?i)\\b(accel|gyro|mag|baro) #\\d+ fail");

    /** With 0 the motor is not known. */
    public static Concern thrustLoss(int motor) {
        return new Concern("thrust-loss", "Possible loss of thrust" + (motor == 0 ? "" : " at motor " + motor));
    }

    /** With 0 the motor is not known. */
    public static Concern motorFailure(int motor) {
        return new Concern("motor-failure", (motor == 0 ? "A motor" : "Motor " + motor) + " seems to have failed");
    }

    public static Concern unhealthy(String sensor) {
        return new Concern("sensor-fault", "The " + sensor + " was reported unhealthy");
    }

    public static Concern escOffline(int esc) {
        return new Concern("esc-fault", "ESC " + esc + " went offline");
    }

    /** One for each bit that MAVLink and PX4 share. PX4's next two are only warnings of heat. */
    public static List<Concern> ofEsc(int esc, long bits) {
        return words(bits, ESC_FAULTS).stream()
                .map(word -> new Concern("esc-fault", "ESC " + esc + ": " + word))
                .toList();
    }

    /** One for each fault bit, and for a charge state of failed or unhealthy. Low charge is no fault. */
    public static List<Concern> ofBattery(int battery, long bits, boolean failed) {
        List<String> words = words(bits, BATTERY_FAULTS);
        // From here on the bits mean different things in MAVLink and in PX4.
        if (words.isEmpty() && (failed || bits >>> BATTERY_FAULTS.size() != 0)) {
            words.add("failed or unhealthy");
        }
        return words.stream()
                .map(word -> new Concern("battery-fault", "Battery " + battery + ": " + word))
                .toList();
    }

    /** What a text message flags, or null. Its severity tells nothing: some firmware starts up at "alert". */
    public static @Nullable Concern inText(String text) {
        Matcher thrust = THRUST_LOSS.matcher(text);
        Matcher sensor = SENSOR_FAILED.matcher(text);
        if (thrust.find()) {
            return thrustLoss(Integer.parseInt(thrust.group(1)));
        } else if (sensor.find()) {
            return unhealthy(
                    switch (Character.toLowerCase(sensor.group(1).charAt(0))) {
                        case 'a' -> "accelerometer";
                        case 'g' -> "gyro";
                        case 'm' -> "compass";
                        default -> "barometer";
                    });
        } else if (text.startsWith("Crash: Disarming") || text.startsWith("Crash detected")) {
            return CRASH;
        }
        return text.startsWith("Parachute: Released") ? PARACHUTE : null;
    }

    private static List<String> words(long bits, List<String> names) {
        List<String> words = new ArrayList<>();
        for (int bit = 0; bit < names.size(); bit++) {
            if ((bits >>> bit & 1) != 0) {
                words.add(names.get(bit));
            }
        }
        return words;
    }
}
