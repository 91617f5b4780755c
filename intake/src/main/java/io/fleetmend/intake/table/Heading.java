package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One cell of a header, such as "Flight time (min)".
 *
 * @param index of its column, from 0
 * @param key its letters and digits, in lower case
 * @param bareKey the same without a remark in brackets or a unit at the end
 */
record Heading(int index, String text, String key, String bareKey, Measure measure) {
    private static final int MAX_LENGTH = 200;
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern REMARK = Pattern.compile("(?s)(.+?)[(\\[](.*)[)\\]]\\W*");
    private static final Pattern LAST_WORD = Pattern.compile("(?s)(.*?)(?:[\\s_]in)?[\\s_,/-]+(\\p{L}+)\\.?");

    /** What a heading says that its numbers count. */
    enum Measure {
        UNSTATED(""),
        HOURS("h hr hrs hour hours fh hhmm hmm hhmmss 시간"),
        MINUTES("min mins minute minutes mmss 분"),
        SECONDS("s sec secs second seconds 초"),
        CYCLES("cycle cycles 사이클 회"),
        OTHER("ms d day days week weeks month months y yr yrs year years km mi miles 일 개월 년");

        private final String words;

        Measure(String words) {
            this.words = " " + words + " ";
        }

        static Measure of(String word) {
            String wanted = " " + key(word.startsWith("in ") ? word.substring(3) : word) + " ";
            return Stream.of(values())
                    .filter(m -> m.words.contains(wanted))
                    .findFirst()
                    .orElse(UNSTATED);
        }
    }

    static Heading of(int index, String text) {
        if (text.length() > MAX_LENGTH) {
            return new Heading(index, text, "", "", Measure.UNSTATED);
        }
        String words = Cell.of(CAMEL_HUMP.matcher(text).replaceAll(" ")).folded();
        Matcher remark = REMARK.matcher(words);
        if (remark.matches()) {
            Measure stated = Measure.of(remark.group(2));
            Measure measure =
                    stated == Measure.UNSTATED ? of(index, remark.group(1)).measure() : stated;
            return new Heading(index, text, key(words), key(remark.group(1)), measure);
        }
        Matcher last = LAST_WORD.matcher(words);
        if (last.matches() && Measure.of(last.group(2)) != Measure.UNSTATED) {
            return new Heading(index, text, key(words), key(last.group(1)), Measure.of(last.group(2)));
        }
        return new Heading(
                index, text, key(words), key(words), Measure.of(words.startsWith("hours ") ? "hours" : words));
    }

    static String key(String text) {
        return NOT_ALPHANUMERIC.matcher(Cell.of(text).folded()).replaceAll("");
    }

    /** Such as: column D ("Age"). */
    String place() {
        StringBuilder letters = new StringBuilder();
        for (int n = index + 1; n > 0; n = (n - 1) / 26) {
            letters.insert(0, (char) ('A' + (n - 1) % 26));
        }
        return "column " + letters + " (" + NearestName.quote(text) + ")";
    }
}
