package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.problem.NearestName;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A risk to the fleet that is not wear, such as hail. It strikes at random, and before no break more than once.
 *
 * @param every the missions between two strikes on average
 * @param share of the systems that a strike hits
 * @param parts broken in each of those
 * @param partTypes among which they are; empty for all
 */
public record Damage(double every, double share, int parts, List<String> partTypes) {
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d{1,15})?)";
    private static final Pattern TEXT = Pattern.compile(NUMBER + ":" + NUMBER + "(?::(\\d{1,4})(?::(.+))?)?");

    /** Throws {@link IllegalArgumentException}, in the user's words, for a value out of range. */
    public Damage {
        if (!(every >= 1)) {
            throw new IllegalArgumentException("damage strikes every " + every + " missions; use 1 or more");
        }
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("damage hits a share of " + share + " of the systems; use 0 to 1");
        }
        if (parts < 1) {
            throw new IllegalArgumentException("damage breaks " + parts + " parts of a system; use 1 or more");
        }
        partTypes = List.copyOf(partTypes);
    }

    /** From {@code EVERY:SHARE[:PARTS[:TYPE,TYPE]]}. It throws likewise for any other text. */
    public static Damage parse(String text) {
        Matcher fields = TEXT.matcher(text);
        if (!fields.matches()) {
            throw new IllegalArgumentException("damage is " + NearestName.quote(text)
                    + "; write EVERY:SHARE[:PARTS[:TYPE,TYPE]], such as 40:0.3 for a strike in 40 missions"
                    + " that breaks a part of 30% of the systems");
        }
        return new Damage(
                Double.parseDouble(fields.group(1)),
                Double.parseDouble(fields.group(2)),
                fields.group(3) == null ? 1 : Integer.parseInt(fields.group(3)),
                fields.group(4) == null ? List.of() : List.of(fields.group(4).split(" *, *", -1)));
    }
}
