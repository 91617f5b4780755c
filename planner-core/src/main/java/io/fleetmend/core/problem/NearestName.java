package io.fleetmend.core.problem;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the name that was probably meant, for messages about a name that is not known. */
public final class NearestName {
    private static final int MOST_EDITS = 4;
    private static final int MOST_LISTED = 12;
    private static final int MOST_QUOTED = 60;

    private NearestName() {}

    /**
     * The valid name that is the fewest edits away, ignoring case; of equals, the first in alphabetical order. Empty
     * when none is close enough to be a slip of the hand.
     */
    public static Optional<String> of(String typed, Collection<String> valid) {
        String wanted = typed.strip().toLowerCase(Locale.ROOT);
        int fewest = Math.min(MOST_EDITS, 1 + wanted.length() / 4);
        String nearest = null;
        for (String name : valid) {
            int edits = edits(wanted, name.toLowerCase(Locale.ROOT), fewest);
            if (edits < fewest || (edits == fewest && (nearest == null || name.compareTo(nearest) < 0))) {
                fewest = edits;
                nearest = name;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** The fix as a phrase: {@code did you mean "motor"?}, or else {@code use one of "arm", "motor"}. */
    public static String hint(String typed, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "none is defined, so define it first";
        }
        return of(typed, valid)
                .map(name -> "did you mean " + quote(name) + "?")
                .orElseGet(() -> valid.stream()
                        .sorted()
                        .limit(MOST_LISTED)
                        .map(NearestName::quote)
                        .collect(Collectors.joining(", ", "use one of ", valid.size() > MOST_LISTED ? ", ..." : "")));
    }

    /** A user's text in quotes, cut short and with its control characters escaped, so that a message stays one line. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().limit(MOST_QUOTED).forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > MOST_QUOTED ? "...\"" : "\"");
    }

    /**
     * Insertions, deletions, substitutions and swaps of neighbours between two texts; some larger number when that is
     * above the cap. Only cells within the cap of the diagonal can matter, which keeps long names cheap.
     */
    private static int edits(String a, String b, int cap) {
        int beyond = cap + 1;
        if (Math.abs(a.length() - b.length()) > cap) {
            return beyond;
        }
        int[][] rows = new int[3][b.length() + 2];
        Arrays.setAll(rows[0], j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int[] row = rows[i % 3];
            int[] above = rows[(i + 2) % 3];
            int[] twoAbove = rows[(i + 1) % 3];
            int first = Math.max(1, i - cap);
            int last = Math.min(b.length(), i + cap);
            row[first - 1] = first == 1 ? i : beyond;
            row[last + 1] = beyond;
            for (int j = first; j <= last; j++) {
                int substitution = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(substitution, 1 + Math.min(above[j], row[j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
                }
            }
        }
        return rows[a.length() % 3][b.length()];
    }
}
