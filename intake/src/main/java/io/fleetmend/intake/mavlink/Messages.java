package io.fleetmend.intake.mavlink;

/** The MAVLink messages that are read. */
final class Messages {
    static final int HEARTBEAT = 0;
    static final int SYS_STATUS = 1;
    static final int SYSTEM_TIME = 2;
    static final int PARAM_VALUE = 22;
    static final int ATTITUDE = 30;
    static final int GLOBAL_POSITION_INT = 33;
    static final int SIM_STATE = 108;
    static final int BATTERY_STATUS = 147;
    static final int AUTOPILOT_VERSION = 148;
    static final int SIMSTATE = 164;
    static final int EXTENDED_SYS_STATE = 245;
    static final int STATUSTEXT = 253;
    static final int ESC_INFO = 290;
    static final int SMART_BATTERY_INFO = 370;
    static final int BATTERY_INFO = 372;

    private Messages() {}

    /** The last byte of a message's checksum, which stands for its definition; -1 for one that is not read. */
    static int seed(int message) {
        return switch (message) {
            case HEARTBEAT -> 50;
            case SYS_STATUS -> 124;
            case SYSTEM_TIME -> 137;
            case PARAM_VALUE -> 220;
            case ATTITUDE -> 39;
            case GLOBAL_POSITION_INT -> 104;
            case SIM_STATE -> 32;
            case BATTERY_STATUS, SIMSTATE -> 154;
            case AUTOPILOT_VERSION -> 178;
            case EXTENDED_SYS_STATE -> 130;
            case STATUSTEXT -> 83;
            case ESC_INFO -> 251;
            case SMART_BATTERY_INFO -> 75;
            case BATTERY_INFO -> 26;
            default -> -1;
        };
    }
}
