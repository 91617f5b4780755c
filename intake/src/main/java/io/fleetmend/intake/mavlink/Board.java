package io.fleetmend.intake.mavlink;

import io.fleetmend.intake.autopilot.Identity;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Which flight controller is behind a MAVLink id. That id is 1 on most, so after a restart it may be another's: the
 * hardware id is then forgotten until it is sent again, or ArduPilot's total running time goes on where it stopped.
 */
final class Board {
    private static final int UID2_AT = 60;
    private static final int UID2_LENGTH = 18;
    private static final int CHIP_ID_LENGTH = 12;
    /** PX4's hardware id starts with the kind of its processor, and this is the simulator's. */
    private static final String PX4_SIMULATOR = "10060000";
    /** The running time is stored every 30 s. */
    private static final long RUNTIME_SLACK_MILLIS = 35_000;

    private @Nullable String hardwareId;
    private @Nullable String formerId;
    private long runtime = -1;
    private long formerRuntime = -1;
    private boolean simulated;

    @Nullable
    String hardwareId() {
        return hardwareId;
    }

    boolean simulated() {
        return simulated;
    }

    void simulate() {
        simulated = true;
    }

    void restart() {
        formerId = hardwareId;
        formerRuntime = runtime;
        hardwareId = null;
        runtime = -1;
        simulated = false;
    }

    void text(String text) {
        String id = Identity.inBanner(text);
        hardwareId = id == null ? hardwareId : id;
    }

    void runtime(long millis, long uptime) {
        if (hardwareId == null
                && formerRuntime > 0
                && Math.abs(millis - uptime - formerRuntime) <= RUNTIME_SLACK_MILLIS) {
            hardwareId = formerId;
        }
        runtime = millis;
    }

    /** Spells the id as the autopilot's own log does, so that one row of the table serves both. */
    void version(Frame frame, boolean arduPilot) {
        byte[] id = new byte[UID2_LENGTH];
        for (int i = 0; i < id.length; i++) {
            id[i] = (byte) frame.u8(UID2_AT + i);
        }
        HexFormat hex = HexFormat.of();
        String text = Identity.known(hex.formatHex(id));
        if (text == null) {
            text = hardwareId != null ? hardwareId : Identity.known(hex.toHexDigits(frame.u64(8)));
        } else if (arduPilot && Identity.known(hex.formatHex(id, CHIP_ID_LENGTH, UID2_LENGTH)) == null) {
            text = "%08X %08X %08X".formatted(frame.u32(UID2_AT), frame.u32(UID2_AT + 4), frame.u32(UID2_AT + 8));
        } else {
            simulated |= text.startsWith(PX4_SIMULATOR);
        }
        hardwareId = text;
    }
}
