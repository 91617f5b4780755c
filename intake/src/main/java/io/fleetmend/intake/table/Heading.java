package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a header, such as "Flight time (min)".
 *
 * @param index of its column, from 0
 * @param words its words, in lower case between single spaces
 * @param key its letters and digits, in lower case
 * @param bareKey the same without a remark in brackets or a unit at the end
 */
record Heading(int index, String text, String words, String key, String bareKey, Measure measure) {
    private static final int MAX_LENGTH = 200;
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern REMARK = Pattern.compile("(?s)(.+?)[(\\[](.*)[)\\]]\\W*");
    private static final Pattern LAST_WORD = Pattern.compile("(?s)(.*?)(?:[\\s_]in)?[\\s_,/-]+([\\p{L}:]+)\\.?");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern UNIT_WORD =
            Pattern.compile("\\b(?:hours|hrs|minutes|mins|seconds|secs|cycles|days)\\b");

    static Heading of(int index, String text) {
        if (text.length() > MAX_LENGTH) {
            return new Heading(index, text, "", "", "", Measure.UNSTATED);
        }
        String words = Cell.of(CAMEL_HUMP.matcher(text).replaceAll(" ")).folded();
        String spaced = BETWEEN_WORDS.matcher(words).replaceAll(" ").strip();
        Matcher remark = REMARK.matcher(words);
        if (remark.matches()) {
            Measure stated = Measure.of(remark.group(2));
            Measure measure =
                    stated == Measure.UNSTATED ? of(index, remark.group(1)).measure() : stated;
            return new Heading(index, text, spaced, key(words), key(remark.group(1)), measure);
        }
        Matcher last = LAST_WORD.matcher(words);
        if (last.matches() && Measure.of(last.group(2)) != Measure.UNSTATED) {
            return new Heading(index, text, spaced, key(words), key(last.group(1)), Measure.of(last.group(2)));
        }
        Matcher unit = UNIT_WORD.matcher(spaced);
        return new Heading(index, text, spaced, key(words), key(words), Measure.of(unit.find() ? unit.group() : words));
    }

    static String key(String text) {
        return NOT_ALPHANUMERIC.matcher(Cell.of(text).folded()).replaceAll("");
    }

    /** Such as: column D ("Age"). */
    String place() {
        return "column " + letters() + " (" + NearestName.quote(text) + ")";
    }

    /** Its column, as a spreadsheet names it. */
    String letters() {
        StringBuilder letters = new StringBuilder();
        for (int n = index + 1; n > 0; n = (n - 1) / 26) {
            letters.insert(0, (char) ('A' + (n - 1) % 26));
        }
        return letters.toString();
    }
}
