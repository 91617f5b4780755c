package io.fleetmend.intake.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column that a table may have. Headings are compared by their letters and digits alone, in any case.
 *
 * @param synonyms headings that mean this column
 * @param lastResorts headings that mean it only when no better one is there
 */
public record Column(String name, boolean numeric, List<String> synonyms, List<String> lastResorts) {
    /** Each list is one text of headings between commas. */
    public static Column text(String name, String synonyms, String lastResorts) {
        return new Column(name, false, keys(synonyms), keys(lastResorts));
    }

    public static Column number(String name, String synonyms, String lastResorts) {
        return new Column(name, true, keys(synonyms), keys(lastResorts));
    }

    private static List<String> keys(String headings) {
        return Stream.of(headings.split(",", -1))
                .map(Heading::key)
                .filter(key -> !key.isEmpty())
                .toList();
    }
}
