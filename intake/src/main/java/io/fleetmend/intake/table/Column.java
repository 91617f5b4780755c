package io.fleetmend.intake.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column that a table may have. Headings are compared by their letters and digits alone, in any case.
 *
 * @param synonyms headings that mean this column
 * @param lastResorts headings that mean it only when no better one is there
 * @param likeness the words of any other heading that may mean it, in lower case between single spaces
 * @param judged whether several headings may match, since its reader chooses among {@link Table#candidates}
 * @param position where a table keeps one such candidate; -1 for the heading that matches best
 */
public record Column(
        String name,
        boolean numeric,
        List<String> synonyms,
        List<String> lastResorts,
        @Nullable Pattern likeness,
        boolean judged,
        int position) {
    static final int NO_RANK = 7;

    /** How surely a heading means a column, the surest first. */
    public enum Match {
        /** The user said so. */
        CHOSEN,
        NAMED,
        LAST_RESORT,
        ALIKE,
        NONE
    }

    /** Each list is one text of headings between commas. */
    public static Column text(String name, String synonyms, String lastResorts) {
        return new Column(name, false, keys(synonyms), keys(lastResorts), null, false, -1);
    }

    public static Column number(String name, String synonyms, String lastResorts) {
        return new Column(name, true, keys(synonyms), keys(lastResorts), null, false, -1);
    }

    /** The same column, for a reader that judges all the headings that match by their values. */
    public Column judgedByValues() {
        return new Column(name, numeric, synonyms, lastResorts, likeness, true, position);
    }

    /** Judged by values, and also matched by a heading that has some of these words and none of those. */
    public Column orWords(String some, String none) {
        Pattern words = Pattern.compile("(?!.*\\b(?:" + none + ")\\b).*\\b(?:" + some + ")\\b.*");
        return new Column(name, numeric, synonyms, lastResorts, words, true, position);
    }

    /** Whether both are the same column, under whichever heading. */
    public boolean is(Column other) {
        return name.equals(other.name);
    }

    Column at(int place) {
        return new Column(name, numeric, synonyms, lastResorts, likeness, judged, place);
    }

    /** From 0 for the column's own name to 6 for a likeness; 7 if the heading does not match. */
    int rank(Heading heading) {
        if (heading.words().chars().noneMatch(Character::isLetter)) {
            return NO_RANK;
        }
        boolean[] tests = {
            name.equalsIgnoreCase(heading.key()),
            synonyms.contains(heading.key()),
            name.equalsIgnoreCase(heading.bareKey()),
            synonyms.contains(heading.bareKey()),
            lastResorts.contains(heading.key()),
            lastResorts.contains(heading.bareKey()),
            likeness != null && likeness.matcher(heading.words()).matches()
        };
        int rank = 0;
        while (rank < tests.length && !tests[rank]) {
            rank++;
        }
        return rank;
    }

    Match match(Heading heading) {
        return switch (rank(heading)) {
            case 0, 1, 2, 3 -> Match.NAMED;
            case 4, 5 -> Match.LAST_RESORT;
            case 6 -> Match.ALIKE;
            default -> Match.NONE;
        };
    }

    private static List<String> keys(String headings) {
        return Stream.of(headings.split(",", -1))
                .map(Heading::key)
                .filter(key -> !key.isEmpty())
                .toList();
    }
}
