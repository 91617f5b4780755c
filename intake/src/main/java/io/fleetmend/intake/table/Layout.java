package io.fleetmend.intake.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param name what the table is called in messages; a sheet of this name is preferred
 * @param needs groups of columns; a table must have at least one of each group
 */
public record Layout(String name, List<List<Column>> needs, List<Column> optional) {
    public List<Column> columns() {
        return Stream.concat(needs.stream().flatMap(List::stream), optional.stream())
                .toList();
    }
}
