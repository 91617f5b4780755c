package io.fleetmend.intake.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param name what the table is called in messages; a sheet of this name is preferred
 * @param needs groups of columns; a table must have at least one of each group
 * @param wants groups like those that a table can do without, but by which the right sheet of a workbook is told
 */
public record Layout(String name, List<List<Column>> needs, List<List<Column>> wants, List<Column> optional) {
    public Layout(String name, List<List<Column>> needs, List<Column> optional) {
        this(name, needs, List.of(), optional);
    }

    public List<Column> columns() {
        return Stream.of(needs, wants, List.of(optional))
                .flatMap(List::stream)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The column by which messages call a needed group: the first that also leads a wanted one, or else its first. */
    Column lead(List<Column> group) {
        return wants.stream()
                .map(wanted -> wanted.get(0))
                .filter(group::contains)
                .findFirst()
                .orElse(group.get(0));
    }

    /** Whether any heading may turn out to be a column, so that the cells under every heading must be kept. */
    boolean judgesValues() {
        return columns().stream().anyMatch(column -> column.likeness() != null);
    }
}
