package io.fleetmend.intake.table;

import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and lengths of time as people write them. Every text given here is already folded. */
final class Numerals {
    private static final int MAX_LENGTH = 60;
    private static final Pattern WITH_POINT = written("\\.", ",");
    private static final Pattern WITH_COMMA = written(",", "\\.");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");
    private static final Pattern HOURS_AND_MINUTES = Pattern.compile("(\\d{1,9}) ?h(?:rs?)? ?([0-5]?\\d) ?(?:m|min)?");

    /** A length of time like 12:30, in its largest unit. That is hours for certain only if it says so or has seconds. */
    record Clock(double value, boolean surelyHours) {}

    private Numerals() {}

    private static Pattern written(String mark, String group) {
        return Pattern.compile("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}([ '’]|" + group + ")\\d{3}(?:\\1\\d{3})*)(?:" + mark
                + "\\d*)?|" + mark + "\\d+)(?:e[+-]?\\d{1,3})?");
    }

    /** The value of digits with at most one point that cannot be a thousands mark; else null. Most cells are such. */
    static @Nullable Double plain(String text) {
        int point = text.indexOf('.');
        for (int i = 0; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return null;
            }
        }
        boolean doubtful = point >= 0 && (text.length() == 1 || text.length() - point == 4);
        return doubtful || text.length() > MAX_LENGTH ? null : Double.valueOf(text);
    }

    /** The value under this decimal mark, or null if it is then no number. */
    static @Nullable Double parse(String text, DecimalMark mark) {
        boolean point = mark == DecimalMark.POINT;
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        Matcher number = (point ? WITH_POINT : WITH_COMMA).matcher(text);
        if (!number.matches()) {
            return null;
        }
        String group = number.group(1);
        if (group != null && text.contains("e")) {
            return null;
        }
        return Double.valueOf((group == null ? text : text.replace(group, "")).replace(',', '.'));
    }

    /** The only mark under which the text is a number, or null. */
    static @Nullable DecimalMark evidence(String text) {
        boolean point = parse(text, DecimalMark.POINT) != null;
        boolean comma = parse(text, DecimalMark.COMMA) != null;
        return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    static @Nullable Clock clock(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            double seconds = clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3));
            return new Clock(sixtieths(clock, seconds), clock.group(3) != null);
        }
        Matcher spelt = HOURS_AND_MINUTES.matcher(text);
        return spelt.matches() ? new Clock(sixtieths(spelt, 0), true) : null;
    }

    /** One division, so that 12:06 is the same double as 12.1. */
    private static double sixtieths(Matcher parts, double seconds) {
        return (Double.parseDouble(parts.group(1)) * 3600 + Double.parseDouble(parts.group(2)) * 60 + seconds) / 3600;
    }
}
