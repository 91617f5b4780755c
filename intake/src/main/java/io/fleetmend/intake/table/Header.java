package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The row of a grid that names the columns, and which heading stands for which column. */
final class Header {
    private static final int ROWS_SEARCHED = 50;
    private static final int COLUMNS_SEARCHED = 1000;

    /** From the surest match to the least sure. */
    private static final List<BiPredicate<Column, Heading>> MATCHES = List.of(
            (column, heading) -> column.name().equalsIgnoreCase(heading.key()),
            (column, heading) -> column.synonyms().contains(heading.key()),
            (column, heading) -> column.name().equalsIgnoreCase(heading.bareKey()),
            (column, heading) -> column.synonyms().contains(heading.bareKey()),
            (column, heading) -> column.lastResorts().contains(heading.key()),
            (column, heading) -> column.lastResorts().contains(heading.bareKey()));

    final Grid grid;
    final Line line;
    final Map<Column, Heading> found = new LinkedHashMap<>();
    final List<Heading> unread = new ArrayList<>();

    private final Layout layout;
    private final Map<String, String> pinned;
    private final List<String> doubts = new ArrayList<>();

    private Header(Grid grid, Line line, Layout layout, Map<String, String> pinned) {
        this.grid = grid;
        this.line = line;
        this.layout = layout;
        this.pinned = pinned;
        for (int i = 0; i < Math.min(line.cells().size(), COLUMNS_SEARCHED); i++) {
            if (!line.at(i).isEmpty()) {
                unread.add(Heading.of(i, line.at(i).text()));
            }
        }
        assign((column, heading) -> pinned.containsKey(column.name())
                && Heading.key(pinned.get(column.name())).equals(heading.key()));
        assign((column, heading) -> pinned.containsKey(column.name())
                && Heading.key(pinned.get(column.name())).equals(heading.bareKey()));
        MATCHES.forEach(this::assign);
    }

    /** The row near the top that names the most columns, or null if no row can be read. */
    static @Nullable Header find(Grid grid, Layout layout, Map<String, String> pinned) {
        List<Line> top = new ArrayList<>();
        try {
            grid.scan(line -> top.add(line) && top.size() < ROWS_SEARCHED);
        } catch (BadFileException e) {
            // Text split at the wrong separator has broken quotes. The full scan reports those of the right one.
            if (grid.separator() == 0) {
                throw e;
            }
        }
        Header best = null;
        for (int i = 0; i < top.size(); i++) {
            best = better(best, new Header(grid, top.get(i), layout, pinned));
            if (i > 0 && top.get(i).cells().contains(Cell.EMPTY)) {
                best = better(best, new Header(grid, merged(top.get(i - 1), top.get(i)), layout, pinned));
            }
        }
        Header header = best;
        return header == null
                ? null
                : top.stream()
                        .filter(line -> line.number() > header.line.number())
                        .findFirst()
                        .filter(Header::holdsUnits)
                        .map(units -> new Header(grid, withUnits(header.line, units), layout, pinned))
                        .orElse(header);
    }

    /** The second, if it names more columns or, where neither names any, has more headings. */
    static Header better(@Nullable Header first, Header second) {
        if (first == null) {
            return second;
        }
        boolean wider = first.found.isEmpty() && first.unread.size() < 2 && second.unread.size() >= 2;
        return second.found.size() > first.found.size() || wider ? second : first;
    }

    /** A heading merged over two rows is kept in the upper one. */
    private static Line merged(Line upper, Line lower) {
        return Line.of(
                lower.number(),
                Math.max(upper.cells().size(), lower.cells().size()),
                i -> lower.at(i).isEmpty() ? upper.at(i) : lower.at(i));
    }

    private static boolean holdsUnits(Line line) {
        return line.cells().stream()
                .allMatch(cell -> cell.text().matches("[-–—]?|\\W?(pcs|ea)\\W?")
                        || Heading.Measure.of(cell.folded()) != Heading.Measure.UNSTATED);
    }

    /** A row of units under the header becomes part of it: "age" over "min" is "age (min)". */
    private static Line withUnits(Line headings, Line units) {
        return Line.of(
                units.number(),
                headings.cells().size(),
                i -> Heading.key(units.at(i).text()).isEmpty()
                        ? headings.at(i)
                        : Cell.of(headings.at(i).text() + " (" + units.at(i).text() + ")"));
    }

    boolean isComplete() {
        return layout.needs().stream().allMatch(this::hasAny);
    }

    /** What keeps the table from being read. */
    List<String> faults() {
        List<String> faults = new ArrayList<>(doubts);
        Set<Column> explained = new HashSet<>();
        for (Column column : layout.columns()) {
            String asked = pinned.get(column.name());
            if (found.containsKey(column) || "".equals(asked)) {
                continue;
            }
            String fault = asked == null
                    ? misspelt(column)
                    : "no heading is " + NearestName.quote(asked) + ", which --column names; " + hint(asked);
            if (fault != null) {
                faults.add(fault);
                explained.add(column);
            }
        }
        for (List<Column> group : layout.needs()) {
            String name = group.get(0).name();
            if (!hasAny(group) && Collections.disjoint(group, explained)) {
                faults.add("the " + layout.name() + " table needs a column \"" + name
                        + "\"; add it, or name its heading" + " with --column " + name + "=HEADING"
                        + (unread.isEmpty() ? "" : " (" + hint(name) + ")"));
            }
        }
        return faults.stream()
                .map(fault -> grid.name() + ": row " + line.number() + ": " + fault)
                .toList();
    }

    /** A misspelt optional column must not pass as an extra one: "workng" would make every part a working one. */
    private @Nullable String misspelt(Column column) {
        if (layout.needs().stream().anyMatch(group -> group.indexOf(column) > 0 && hasAny(group))) {
            return null;
        }
        return unread.stream()
                .filter(heading -> NearestName.of(heading.bareKey(), List.of(column.name()))
                        .isPresent())
                .filter(heading -> layout.columns().stream()
                        .noneMatch(other -> MATCHES.stream().anyMatch(match -> match.test(other, heading))))
                .findFirst()
                .map(heading -> heading.place() + " is not known; did you mean \"" + column.name() + "\"? If so, rename"
                        + " it or give --column " + NearestName.quote(column.name() + "=" + heading.text())
                        + "; if not, give --column " + column.name() + "=")
                .orElse(null);
    }

    private String hint(String wanted) {
        return unread.isEmpty()
                ? "check it"
                : NearestName.hint(wanted, unread.stream().map(Heading::text).toList());
    }

    private boolean hasAny(List<Column> group) {
        return group.stream().anyMatch(found::containsKey);
    }

    private void assign(BiPredicate<Column, Heading> match) {
        for (Column column : layout.columns()) {
            if (found.containsKey(column) || "".equals(pinned.get(column.name()))) {
                continue;
            }
            List<Heading> matching = unread.stream()
                    .filter(heading -> match.test(column, heading))
                    .toList();
            if (matching.size() > 1) {
                doubts.add(matching.get(0).place() + " and " + matching.get(1).place() + " could both be \""
                        + column.name() + "\"; rename one, or choose with --column " + column.name() + "=HEADING");
            }
            if (!matching.isEmpty()) {
                found.put(column, matching.get(0));
                unread.remove(matching.get(0));
            }
        }
    }
}
