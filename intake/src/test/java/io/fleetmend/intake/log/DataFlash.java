package io.fleetmend.intake.log;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes an ArduPilot log for a test. Times are seconds since boot. */
public final class DataFlash {
    private static final Map<Character, Integer> SIZES =
            Map.of('B', 1, 'H', 2, 'I', 4, 'f', 4, 'Q', 8, 'N', 16, 'Z', 64);
    /** Where GPS time starts, as UTC has it since 2017. */
    private static final Instant WEEK_ZERO = Instant.parse("1980-01-05T23:59:42Z");

    private final Bytes out = new Bytes();
    private final List<String> names = new ArrayList<>();
    private final List<String> formats = new ArrayList<>();
    private final boolean old;
    private Instant boot;
    private double now;

    /** An old log counts milliseconds, and only in some records. */
    public DataFlash(double start, boolean old) {
        this.old = old;
        now = start;
        out.number(0x80_95_A3, 3)
                .number(128, 1)
                .number(89, 1)
                .text("FMT", 4)
                .text("BBnNZ", 16)
                .text("Type,Length,Name,Format,Columns", 64);
        timed("EV", "B", "Id");
        timed("ERR", "BB", "Subsys,ECode");
        timed("MSG", "Z", "Message");
        timed("PARM", "Nf", "Name,Value");
        timed("ARM", "BI", "ArmState,ArmChecks");
        timed("STAT", "BfBB", "isFlying,isFlyProb,Armed,Crash");
        timed("BAT", "BfB", "Inst,Volt,SH");
        timed("SIM", "f", "Roll");
        define("ATT", old ? "Iff" : "Qff", (old ? "TimeMS" : "TimeUS") + ",Roll,Pitch");
        define("GPS", old ? "BIHI" : "QBIH", old ? "Status,TimeMS,Week,T" : "TimeUS,Status,GMS,GWk");
    }

    public static DataFlash copter(String board) {
        return new DataFlash(20, false).text("ArduCopter V4.6.2 (1ebd4d99)").text("Pixhawk6X " + board);
    }

    public DataFlash bootedAt(String utc) {
        boot = Instant.parse(utc);
        return this;
    }

    public DataFlash event(int id) {
        return write("EV", id);
    }

    public DataFlash text(String text) {
        return write("MSG", text);
    }

    /** Copter's events, with 2 s armed on the ground at either end. */
    public DataFlash flight(double seconds) {
        return event(10)
                .pass(2)
                .event(28)
                .pass(seconds - 1)
                .event(17)
                .pass(1)
                .event(18)
                .pass(2)
                .event(11);
    }

    public DataFlash plane(int seconds, boolean armed, boolean flying) {
        for (int i = 0; i < seconds; i++) {
            write("STAT", flying ? 1 : 0, 0.5, armed ? 1 : 0, 0).pass(1);
        }
        return this;
    }

    public DataFlash pass(double seconds) {
        double end = now + seconds;
        while (now < end - 1e-9) {
            now = Math.min(now + 1, end);
            long millis = Math.round(now * 1000);
            record("ATT", old ? millis : millis * 1000, 1.5, -2.5);
            long gps = boot == null ? 0 : Duration.between(WEEK_ZERO, boot).toMillis() + millis;
            long week = Duration.ofDays(7).toMillis();
            if (old) {
                record("GPS", 3, gps % week, gps / week, millis);
            } else {
                record("GPS", millis * 1000, 3, gps % week, gps / week);
            }
        }
        return this;
    }

    public DataFlash skip(double seconds) {
        now += seconds;
        return this;
    }

    /** A record with the present time before these values. */
    public DataFlash write(String name, Object... values) {
        List<Object> all = new ArrayList<>(List.of(values));
        if (!old) {
            all.add(0, Math.round(now * 1e6));
        }
        return record(name, all.toArray());
    }

    public byte[] bytes() {
        return out.toArray();
    }

    private DataFlash record(String name, Object... values) {
        out.number(0x95_A3, 2).number(names.indexOf(name), 1);
        String letters = formats.get(names.indexOf(name));
        for (int i = 0; i < values.length; i++) {
            int size = SIZES.get(letters.charAt(i));
            if (values[i] instanceof String text) {
                out.text(text, size);
            } else if (letters.charAt(i) == 'f') {
                out.real(((Number) values[i]).doubleValue());
            } else {
                out.number(((Number) values[i]).longValue(), size);
            }
        }
        return this;
    }

    private void timed(String name, String letters, String columns) {
        define(name, old ? letters : "Q" + letters, old ? columns : "TimeUS," + columns);
    }

    private void define(String name, String letters, String columns) {
        int length = 3 + letters.chars().map(letter -> SIZES.get((char) letter)).sum();
        out.number(0x80_95_A3, 3)
                .number(names.size(), 1)
                .number(length, 1)
                .text(name, 4)
                .text(letters, 16)
                .text(columns, 64);
        names.add(name);
        formats.add(letters);
    }
}
