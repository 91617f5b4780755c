package io.fleetmend.intake.log;

import io.fleetmend.intake.log.DataFlashFormat.Column;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The kinds of DataFlash record that are read, with their columns by the names of every release. */
final class ArduPilotRecords {
    /** Reads a record from its index in the window, and returns what happens at its time, if anything. */
    interface Reader {
        @Nullable
        LongConsumer read(ArduPilotLog log, int at);
    }

    private final Window in;

    ArduPilotRecords(Window in) {
        this.in = in;
    }

    /** Null for a kind of record that is not read. */
    @Nullable
    Reader reader(DataFlashFormat format) {
        return switch (format.name()) {
            case "EV" -> whole(format.column("Id"), null, (log, time, id, none) -> log.event(time, (int) id));
            case "ARM" -> whole(format.column("ArmState"), null, (log, time, state, none) -> log.arm(time, state != 0));
            case "ERR" -> whole(format.column("Subsys"), format.column("ECode"), ArduPilotLog::error);
            case "STAT" -> status(format);
            case "GPS" ->
                fix(
                        format.column("Status"),
                        whole(format.column("GWk", "Week"), format.column("GMS", "TimeMS"), ArduPilotLog::gps));
            case "BAT" -> whole(format.column("SH"), format.column("Inst", "Instance"), ArduPilotLog::batteryHealth);
            case "MSG" -> message(format.column("Message"));
            case "PARM" -> parameter(format.column("Name"), format.column("Value"));
            case "SIM", "SIM2" -> (log, at) -> time -> log.seemsSimulated();
            default -> null;
        };
    }

    private interface Effect {
        void apply(ArduPilotLog log, long time, long first, long second);
    }

    private @Nullable Reader whole(@Nullable Column first, @Nullable Column second, Effect effect) {
        return first == null
                ? null
                : (log, at) -> {
                    long one = get(first, at);
                    long other = get(second, at);
                    return time -> effect.apply(log, time, one, other);
                };
    }

    /** Without a fix, a receiver's time may stand still. */
    private @Nullable Reader fix(@Nullable Column status, @Nullable Reader date) {
        return date == null ? null : (log, at) -> get(status, at) >= 2 ? date.read(log, at) : null;
    }

    private @Nullable Reader status(DataFlashFormat format) {
        Column flying = format.column("isFlying");
        Column armed = format.column("Armed");
        Column crash = format.column("Crash");
        return flying == null
                ? null
                : (log, at) -> {
                    boolean aloft = get(flying, at) != 0;
                    boolean isArmed = armed == null || get(armed, at) != 0;
                    boolean crashed = get(crash, at) != 0;
                    return time -> log.planeStatus(time, aloft, isArmed, crashed);
                };
    }

    private @Nullable Reader message(@Nullable Column column) {
        return column == null
                ? null
                : (log, at) -> {
                    String text = in.text(at + column.offset(), column.size());
                    return time -> log.text(time, text);
                };
    }

    private @Nullable Reader parameter(@Nullable Column name, @Nullable Column value) {
        return name == null || value == null
                ? null
                : (log, at) -> {
                    String text = in.text(at + name.offset(), name.size());
                    long number = (long) Float.intBitsToFloat((int) get(value, at));
                    return time -> log.set(time, text, number);
                };
    }

    /** A whole number; 0 for a column that this release lacks. */
    private long get(@Nullable Column column, int record) {
        return column == null || column.size() > Long.BYTES ? 0 : in.unsigned(record + column.offset(), column.size());
    }
}
