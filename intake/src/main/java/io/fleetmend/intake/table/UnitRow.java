package io.fleetmend.intake.table;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row of units under a header, which becomes part of it: "age" over "min" is "age (min)". */
final class UnitRow {
    /** Units that say nothing of use, and what stands for none. */
    private static final Pattern IDLE =
            Pattern.compile("[-–—]?|\\W?(?:pcs|ea|m|ft|m/s|km/h|mph|kt|%|v|a|mah|kg|g|l|ha|°[cf]?|eur|usd)\\W?");

    private UnitRow() {}

    static boolean isUnder(Line headings, Line line) {
        return IntStream.range(0, line.cells().size()).allMatch(i -> {
            Cell cell = line.at(i);
            return IDLE.matcher(cell.folded()).matches()
                    || Measure.of(cell.folded()) != Measure.UNSTATED
                    || repeats(headings.at(i), cell);
        });
    }

    static Line joined(Line headings, Line units) {
        return Line.of(
                units.number(),
                headings.cells().size(),
                i -> Heading.key(units.at(i).text()).isEmpty() || repeats(headings.at(i), units.at(i))
                        ? headings.at(i)
                        : Cell.of(headings.at(i).text() + " (" + units.at(i).text() + ")"));
    }

    private static boolean repeats(Cell heading, Cell unit) {
        String bare = unit.folded().replaceAll("^[(\\[]|[)\\]]$", "");
        return heading.folded().endsWith("(" + bare + ")") || heading.folded().endsWith("[" + bare + "]");
    }
}
