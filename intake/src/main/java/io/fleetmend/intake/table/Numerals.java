package io.fleetmend.intake.table;

import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them. Every text given here is already folded. */
final class Numerals {
    private static final int MAX_LENGTH = 60;
    private static final Pattern WITH_POINT = written("\\.", ",");
    private static final Pattern WITH_COMMA = written(",", "\\.");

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
}
