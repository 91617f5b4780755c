package io.fleetmend.intake.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A length of time as it was written, before its unit is known.
 *
 * @param amount in the largest unit of its form, which for a spelt one is the hour
 * @param step what its last digit is worth, in the same unit
 */
public record Length(Form form, double amount, double step) {
    private static final int MAX_LENGTH = 60;
    private static final Pattern CLOCK = Pattern.compile(
            "(?:(\\d{1,4}) days?,? )?(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?([.,]\\d+)?(?: ?(h|hrs|min|mins))?");
    private static final String AMOUNT = "(\\d{1,9}(?:[.,]\\d+)?) ?";
    private static final String GAP = "\\.?(?: and |[ ,:-]{0,2})";
    private static final Pattern SPELT = Pattern.compile("(?:pt|p0dt)?(?=\\d)"
            + "(?:" + AMOUNT + "(?:h|hrs?|hours?|std|시간)" + GAP + ")?"
            + "(?:" + AMOUNT + "(?:m|mn|mins?|minutes?|['’′]|분)" + GAP + ")?"
            + "(?:" + AMOUNT + "(?:s|secs?|seconds?|sek|[\"”]|['’′]{2}|초)\\.?)?"
            + "([0-5]?\\d)?");

    /** How it was written. */
    public enum Form {
        /** 12.5 */
        NUMBER,
        /** 12:30, which is hours and minutes or minutes and seconds. */
        TWO_PARTS,
        /** 12:30:00 */
        THREE_PARTS,
        /** 18m 20s, 1h30 or PT18M. */
        SPELT
    }

    /** The folded text as a clock or in words; null for a bare number and for all else. */
    static @Nullable Length parse(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            boolean three = clock.group(4) != null;
            double least = three ? 1 : 60;
            double whole = (part(clock, 1) * 24 + part(clock, 2)) * 3600 + part(clock, 3) * 60 + part(clock, 4);
            // One division, so that 12:06 is the same double as 12.1.
            double amount = (whole + part(clock, 5) * least) / 3600;
            if (!three && clock.group(6) != null) {
                double inHour = clock.group(6).startsWith("h") ? 1 : 60;
                return new Length(Form.SPELT, amount / inHour, least / 3600 / inHour);
            }
            return new Length(
                    three || clock.group(1) != null ? Form.THREE_PARTS : Form.TWO_PARTS, amount, least / 3600);
        }
        Matcher spelt = SPELT.matcher(text);
        return spelt.matches() ? spelt(spelt) : null;
    }

    static Length ofNumber(double value) {
        double step = 1;
        while (step > 1e-4 && Math.abs(value / step - Math.rint(value / step)) > 1e-6) {
            step /= 10;
        }
        return new Length(Form.NUMBER, value, step);
    }

    /** A number without a unit at the end is in the next smaller one, as in 1h30. */
    private static @Nullable Length spelt(Matcher parts) {
        int last = parts.group(3) != null ? 3 : parts.group(2) != null ? 2 : parts.group(1) != null ? 1 : 0;
        boolean rest = parts.group(4) != null;
        if (last == 0 || (last == 3 && rest)) {
            return null;
        }
        double least = Math.pow(60, 3 - last - (rest ? 1 : 0));
        double seconds = part(parts, 1) * 3600 + part(parts, 2) * 60 + part(parts, 3) + part(parts, 4) * least;
        return new Length(Form.SPELT, seconds / 3600, least / 3600);
    }

    private static double part(Matcher parts, int group) {
        return parts.group(group) == null
                ? 0
                : Double.parseDouble(parts.group(group).replace(',', '.'));
    }

    /** In hours, if the column counts this measure of time. What the form itself says goes first. */
    public double hours(Measure measure) {
        return switch (form) {
            case NUMBER -> measure.hours(amount);
            case TWO_PARTS -> measure == Measure.HOURS ? amount : amount / 60;
            case THREE_PARTS, SPELT -> amount;
        };
    }

    /** Whether the form alone tells the unit. */
    public boolean isPlain() {
        return form == Form.THREE_PARTS || form == Form.SPELT;
    }
}
