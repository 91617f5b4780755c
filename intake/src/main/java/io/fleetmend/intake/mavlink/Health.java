package io.fleetmend.intake.mavlink;

import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Concern;
import io.fleetmend.intake.autopilot.Lasting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the messages about a vehicle's sensors, motors and batteries. */
final class Health {
    /** Left out are those that low charge, a lost radio or a roof overhead make unhealthy. */
    private static final Map<Integer, String> SENSORS = new TreeMap<>(Map.of(
            1,
            "gyro",
            2,
            "accelerometer",
            4,
            "compass",
            8,
            "barometer",
            1 << 15,
            "motor output",
            1 << 30,
            "propulsion"));

    private static final int ESCS_IN_A_MESSAGE = 4;
    private static final int MOST_BATTERIES = 16;

    private final Lasting sensors = new Lasting();
    private final TreeMap<Integer, Battery> batteries = new TreeMap<>();
    private long escsOnline;

    List<Battery> batteries() {
        return List.copyOf(batteries.values());
    }

    List<Concern> sensors(Frame status, long time, boolean armed) {
        long unhealthy = armed ? status.u32(0) & status.u32(4) & ~status.u32(8) : 0;
        List<Concern> present = new ArrayList<>();
        if (unhealthy != 0) {
            SENSORS.forEach((bit, name) -> {
                if ((unhealthy & bit) != 0) {
                    present.add(Concern.unhealthy(name));
                }
            });
        }
        return sensors.update(time, present);
    }

    List<Concern> escs(Frame info, boolean armed) {
        if (!armed) {
            escsOnline = 0;
            return List.of();
        }
        List<Concern> found = new ArrayList<>();
        int first = info.u8(42);
        for (int i = 0; i < ESCS_IN_A_MESSAGE && first + i < Math.min(info.u8(43), Long.SIZE); i++) {
            found.addAll(Concern.ofEsc(first + i + 1, info.u16(26 + 2 * i)));
            // Past the first four, firmware differs on whether the bits count from the message's index.
            if (first == 0 && (info.u8(45) >> i & 1) != 0) {
                escsOnline |= 1L << i;
            } else if (first == 0 && (escsOnline >> i & 1) != 0) {
                found.add(Concern.escOffline(i + 1));
            }
        }
        return found;
    }

    /** MAVLink numbers batteries from 0, and the logs and the findings from 1. */
    static List<Concern> battery(Frame status) {
        int chargeState = status.u8(40);
        long faults = status.u32(50);
        boolean failed = chargeState == 5 || chargeState == 6;
        return faults == 0 && !failed ? List.of() : Concern.ofBattery(status.u8(32) + 1, faults, failed);
    }

    void batteryInfo(Frame info) {
        if (info.message() == Messages.BATTERY_INFO) {
            report(info.u8(44), Battery.of(info.text(58, 32), info.u16(40), info.u8(47)));
        } else {
            report(info.u8(18), Battery.of(info.text(21, 16), info.u16(8), 0));
        }
    }

    private void report(int id, Battery battery) {
        if (batteries.size() < MOST_BATTERIES || batteries.containsKey(id)) {
            batteries.merge(id, battery, Battery::then);
        }
    }
}
