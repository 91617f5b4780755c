package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The row of a grid that names the columns, and which heading stands for which column. */
final class Header {
    private static final int ROWS_SEARCHED = 50;
    private static final int COLUMNS_SEARCHED = 1000;

    /** A longer heading is cut short in a message, so a flag names it by its column. */
    private static final int LONGEST_IN_FLAG = 45;

    /** Shorter words are too often one slip away from another word. */
    private static final int SHORTEST_MISSPELT = 6;

    private static final int SHORTEST_NAME = 4;

    final Grid grid;
    final Line line;
    final Layout layout;
    final Map<Column, Heading> found = new LinkedHashMap<>();
    final List<Heading> unread = new ArrayList<>();

    private final List<Column> columns;
    private final Map<String, String> pinned;
    private final List<String> doubts = new ArrayList<>();

    private Header(Grid grid, Line line, Layout layout, TableOptions options) {
        this.grid = grid;
        this.line = line;
        this.layout = layout;
        columns = layout.columns();
        pinned = options.headings();
        for (int i = 0; i < Math.min(line.cells().size(), COLUMNS_SEARCHED); i++) {
            if (!line.at(i).isEmpty()) {
                unread.add(Heading.of(i, line.at(i).text()));
            }
        }
        unread.removeIf(heading -> options.ignored().stream().anyMatch(handle -> isCalled(heading, handle)));
        assign((column, heading) -> pinned.containsKey(column.name()) && isCalled(heading, pinned.get(column.name())));
        assign((column, heading) -> pinned.containsKey(column.name())
                && Heading.key(pinned.get(column.name())).equals(heading.bareKey()));
        Map<String, int[]> ranks = new HashMap<>();
        for (Column column : columns) {
            int[] byIndex = new int[line.cells().size()];
            unread.forEach(heading -> byIndex[heading.index()] = column.rank(heading));
            ranks.put(column.name(), byIndex);
        }
        IntStream.range(0, Column.NO_RANK)
                .forEach(rank -> assign((column, heading) -> !pinned.containsKey(column.name())
                        && Objects.requireNonNull(ranks.get(column.name()))[heading.index()] == rank));
    }

    /** A flag names a heading by its text, or by its column as in @D. */
    private static boolean isCalled(Heading heading, String handle) {
        return handle.equalsIgnoreCase("@" + heading.letters())
                || handle.equals(heading.text())
                || (!heading.key().isEmpty()
                        && !handle.startsWith("@")
                        && Heading.key(handle).equals(heading.key()));
    }

    /** What a flag must call this heading to mean no other. */
    String handle(Heading heading) {
        boolean plain = heading.text().length() <= LONGEST_IN_FLAG
                && heading.text().chars().noneMatch(c -> c < ' ' || "\"$`\\!".indexOf(c) >= 0)
                && Stream.concat(found.values().stream(), unread.stream())
                        .noneMatch(other -> other.index() != heading.index() && isCalled(other, heading.text()));
        return plain ? heading.text() : "@" + heading.letters();
    }

    /** The row near the top that names the most columns, or null if no row can be read. */
    static @Nullable Header find(Grid grid, Layout layout, TableOptions options) {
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
            best = better(best, new Header(grid, top.get(i), layout, options));
            if (i > 0 && top.get(i).cells().contains(Cell.EMPTY)) {
                best = better(best, new Header(grid, merged(top.get(i - 1), top.get(i)), layout, options));
            }
        }
        Header header = best;
        return header == null
                ? null
                : top.stream()
                        .filter(line -> line.number() > header.line.number())
                        .findFirst()
                        .filter(line -> UnitRow.isUnder(header.line, line))
                        .map(units -> new Header(grid, UnitRow.joined(header.line, units), layout, options))
                        .orElse(header);
    }

    /** The second, if it names more columns or, where neither names any, has more headings. */
    static Header better(@Nullable Header first, Header second) {
        if (first == null) {
            return second;
        }
        boolean wider = first.found.isEmpty() && first.unread.size() < 2 && second.unread.size() >= 2;
        return second.strength() > first.strength() || wider ? second : first;
    }

    /** A mere likeness counts for little, since a title or a row of values can have one too. */
    private int strength() {
        return found.entrySet().stream()
                .mapToInt(match -> match.getKey().match(match.getValue()) == Column.Match.ALIKE ? 1 : 3)
                .sum();
    }

    /** How many of the layout's wanted groups it has. */
    long wantsMet() {
        return layout.wants().stream().filter(this::hasAny).count();
    }

    /** A heading merged over two rows is kept in the upper one. */
    private static Line merged(Line upper, Line lower) {
        return Line.of(
                lower.number(),
                Math.max(upper.cells().size(), lower.cells().size()),
                i -> lower.at(i).isEmpty() ? upper.at(i) : lower.at(i));
    }

    boolean isComplete() {
        return layout.needs().stream().allMatch(this::hasAny);
    }

    /** What keeps the table from being read. */
    List<String> faults() {
        List<String> faults = new ArrayList<>(doubts);
        Set<Column> explained = new HashSet<>();
        for (Column column : columns) {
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
            String name = layout.lead(group).name();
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
        if (layout.needs().stream().anyMatch(group -> group.contains(column) && hasAny(group))) {
            return null;
        }
        boolean needed =
                layout.needs().stream().anyMatch(group -> layout.lead(group).is(column) && !hasAny(group));
        return unread.stream()
                .filter(heading -> needed
                        ? NearestName.of(heading.bareKey(), List.of(column.name()))
                                .isPresent()
                        : isSlipFor(heading.bareKey(), column))
                .filter(heading -> columns.stream().allMatch(other -> other.match(heading) == Column.Match.NONE))
                .findFirst()
                .map(heading -> heading.place() + " is not known; did you mean \"" + column.name() + "\"? If so, rename"
                        + " it or give --column " + NearestName.quote(column.name() + "=" + handle(heading))
                        + (needed ? "" : "; if not, give --ignore " + NearestName.quote(handle(heading))))
                .orElse(null);
    }

    /** One letter wrong, missing, added or swapped, after the first. A singular is another word: "flight". */
    private static boolean isSlipFor(String typed, Column column) {
        String name = column.name().toLowerCase(Locale.ROOT);
        return Stream.concat(Stream.of(name), column.synonyms().stream().filter(w -> w.length() >= SHORTEST_MISSPELT))
                .anyMatch(word -> {
                    int same = Arrays.mismatch(typed.toCharArray(), word.toCharArray());
                    if (same <= 0 || word.length() < SHORTEST_NAME || word.equals(typed + "s")) {
                        return false;
                    }
                    String a = typed.substring(same);
                    String b = word.substring(same);
                    return a.equals(rest(b, 1))
                            || rest(a, 1).equals(b)
                            || (rest(a, 1).equals(rest(b, 1)) && word.length() >= SHORTEST_MISSPELT)
                            || (a.length() > 1 && b.equals("" + a.charAt(1) + a.charAt(0) + rest(a, 2)));
                });
    }

    private static String rest(String text, int from) {
        return text.substring(Math.min(from, text.length()));
    }

    private String hint(String wanted) {
        return unread.isEmpty()
                ? "check it"
                : NearestName.hint(wanted, unread.stream().map(Heading::text).toList());
    }

    boolean hasAny(List<Column> group) {
        return group.stream().anyMatch(found::containsKey);
    }

    private void assign(BiPredicate<Column, Heading> match) {
        for (Column column : columns) {
            if (found.containsKey(column) || "".equals(pinned.get(column.name()))) {
                continue;
            }
            List<Heading> matching = unread.stream()
                    .filter(heading -> match.test(column, heading))
                    .toList();
            if (matching.size() > 1 && (!column.judged() || pinned.containsKey(column.name()))) {
                doubts.add(matching.get(0).place() + " and " + matching.get(1).place() + " could both be \""
                        + column.name() + "\"; rename one, or choose with "
                        + matching.stream()
                                .limit(2)
                                .map(heading -> "--column " + NearestName.quote(column.name() + "=" + handle(heading)))
                                .collect(Collectors.joining(" or ")));
            }
            if (!matching.isEmpty()) {
                found.put(column, matching.get(0));
                unread.remove(matching.get(0));
            }
        }
    }
}
