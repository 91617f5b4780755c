package io.fleetmend.intake.mavlink;

import org.jspecify.annotations.Nullable;

/**
 * Whether a vehicle is in the air, by the best that it sends unasked: its landed state, else the status in the
 * heartbeat of an ArduPilot aircraft, else its being armed.
 */
final class Posture {
    private static final int ARDUPILOT = 3;
    private static final int STANDBY = 3;
    private static final int ACTIVE = 4;
    private static final int EMERGENCY = 6;
    private static final int ON_GROUND = 1;
    /** A landed state counts for this many heartbeats. */
    private static final int STATE_LIFE = 10;
    /** After a silence, a new landed state is awaited for this many heartbeats. */
    private static final int STATE_WAIT = 3;
    /** Above home, in millimetres: more than a barometer drifts on the ground. */
    private static final int CLEAR_OF_GROUND = 2_000;

    private boolean armed;
    private boolean arduPilot;
    private boolean flies;
    private int status;
    private int landedState;
    private int stateAge;
    private int awaited;
    private @Nullable Integer height;

    /** Ground stations, radios, cameras and companion computers send heartbeats too. */
    static boolean isVehicle(Frame heartbeat) {
        int noAutopilot = 8;
        return heartbeat.u8(5) != noAutopilot
                && switch (heartbeat.u8(4)) {
                    case 5, 6, 18, 26, 27, 30, 31, 32, 33, 34, 36, 37, 38, 39, 40, 41, 42, 44, 48, 49 -> false;
                    default -> true;
                };
    }

    void heartbeat(Frame frame, boolean afterSilence) {
        int type = frame.u8(4);
        arduPilot = frame.u8(5) == ARDUPILOT;
        // A rover, a boat or a submarine is in use while it is armed.
        flies = type < 10 || type > 12;
        armed = (frame.u8(6) & 128) != 0;
        status = frame.u8(7);
        if (!armed && landedState != 0) {
            landedState = ON_GROUND;
        }
        awaited = afterSilence && stateAge < STATE_LIFE ? awaited + 1 : 0;
        stateAge = Math.min(stateAge + 1, STATE_LIFE + 1);
    }

    /** Returns whether it is the first that says more than arming did. */
    boolean landedState(int state) {
        boolean first = byArmingAlone() && state != 0 && flies;
        landedState = state;
        stateAge = 0;
        awaited = 0;
        return first;
    }

    void height(int millimetres) {
        height = millimetres;
    }

    void restart() {
        landedState = 0;
        height = null;
    }

    boolean armed() {
        return armed;
    }

    boolean arduPilot() {
        return arduPilot;
    }

    /** Only Plane sends this status, and only for a crash. */
    boolean crashed() {
        return arduPilot && flies && status == EMERGENCY;
    }

    boolean terminated() {
        return armed && status == 8;
    }

    boolean byArmingAlone() {
        return !flies || (landedState == 0 && !arduPilot);
    }

    /** Null when it cannot be told yet. */
    @Nullable
    Boolean airborne(boolean before) {
        boolean stated = flies && landedState != 0;
        if (!armed) {
            // The heartbeat that says "armed" may be behind the landed state.
            return (stated && landedState != ON_GROUND) ? null : Boolean.FALSE;
        }
        if (stated && awaited > 0 && awaited <= STATE_WAIT) {
            return null;
        }
        if (stated && (stateAge <= STATE_LIFE || !arduPilot)) {
            return landedState != ON_GROUND;
        }
        if (byArmingAlone() || status == ACTIVE) {
            return true;
        }
        // A failsafe hides whether it flies: a flight then goes on until it is disarmed, and starts when it climbs.
        return status > STANDBY
                && status != EMERGENCY
                && (before || height == null || Math.abs(height) > CLEAR_OF_GROUND);
    }
}
