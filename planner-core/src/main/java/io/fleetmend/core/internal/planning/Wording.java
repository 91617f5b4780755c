package io.fleetmend.core.internal.planning;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Phrases for the operator. */
final class Wording {
    private static final int NAMED = 5;

    private Wording() {}

    /** "a", "a and b", "a, b and c". */
    static String list(List<String> phrases) {
        int last = phrases.size() - 1;
        return last < 1
                ? String.join("", phrases)
                : String.join(", ", phrases.subList(0, last)) + " and " + phrases.get(last);
    }

    /** A list that names no more than a few: "a, b, c, d, e and 7 more". */
    static String some(List<String> names) {
        return names.size() <= NAMED + 1
                ? list(names)
                : String.join(", ", names.subList(0, NAMED)) + " and " + (names.size() - NAMED) + " more";
    }

    static String decimals(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }

    /** "1 part", "2 parts"; the noun may have words before it. */
    static String count(int amount, String noun) {
        return amount + " " + noun + (amount == 1 ? "" : "s");
    }
}
