package io.fleetmend.intake.table;

import io.fleetmend.intake.table.TableOptions.DateOrder;
import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a table writes its numbers, units and dates, as far as the flags or its other cells tell. */
final class Conventions {
    private final Table table;
    private final Header header;
    private final TableOptions options;
    private final Map<Integer, Set<DecimalMark>> marks = new HashMap<>();
    private final Map<Integer, Set<DateOrder>> orders = new HashMap<>();
    private @Nullable List<Column> units;

    Conventions(Table table, Header header, TableOptions options) {
        this.table = table;
        this.header = header;
        this.options = options;
    }

    /** The mark to take where a number allows both: by the flag, the other numbers or the separator. Else null. */
    @Nullable
    DecimalMark decimalMark(Column column, String text) {
        if (options.decimal() != null) {
            return options.decimal();
        }
        Set<DecimalMark> seen = marks.computeIfAbsent(
                table.position(column),
                position -> Stream.concat(header.found.keySet().stream().filter(Column::numeric), Stream.of(column))
                        .flatMap(numbers -> table.rows().stream().map(row -> row.cell(numbers)))
                        .filter(cell -> cell.kind() == Cell.Kind.TEXT)
                        .map(cell -> Numerals.evidence(cell.folded()))
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()));
        // Where the comma is the decimal mark, spreadsheets separate cells with semicolons.
        if (seen.isEmpty() && header.grid.separator() == ',' && text.contains(".")) {
            return DecimalMark.POINT;
        }
        return seen.size() == 1 ? seen.iterator().next() : null;
    }

    /** The order that the flag gives, or else those that suit the column's dates and then the table's other dates. */
    Set<DateOrder> dateOrders(Column column) {
        if (options.dateOrder() != null) {
            return EnumSet.of(options.dateOrder());
        }
        return orders.computeIfAbsent(table.position(column), position -> {
            Set<DateOrder> open = suiting(column);
            for (Column other : header.found.keySet()) {
                if (open.size() > 1 && !other.numeric() && table.mostly(other, row -> row.holdsDate(other))) {
                    Set<DateOrder> both = suiting(other);
                    both.retainAll(open);
                    open = both.isEmpty() ? open : both;
                }
            }
            return open;
        });
    }

    /** What a number counts by its row's cell under a heading like "Unit", where its own heading does not say. */
    Measure measure(Row row, Column column) {
        if (units == null) {
            Column any = Column.text("", "", "");
            units = IntStream.range(0, table.kept().size())
                    .mapToObj(any::at)
                    .filter(other -> table.says(other, "units?|uom")
                            && table.mostly(other, each -> Measure.of(each.peek(other)) != Measure.UNSTATED))
                    .limit(1)
                    .toList();
            units.forEach(table::markRead);
        }
        Measure measure = table.measure(column);
        return measure != Measure.UNSTATED || units.isEmpty() ? measure : Measure.of(row.peek(units.get(0)));
    }

    /** The orders under which most of the column's dates can be read. */
    private Set<DateOrder> suiting(Column column) {
        List<String> dates = table.rows().stream()
                .map(row -> row.cell(column).folded())
                .filter(Moment::mayDependOnOrder)
                .distinct()
                .toList();
        TreeMap<Long, Set<DateOrder>> byCount = new TreeMap<>();
        for (DateOrder order : DateOrder.values()) {
            long read = dates.stream()
                    .filter(text -> Moment.parse(text, order) != null)
                    .count();
            byCount.computeIfAbsent(read, count -> EnumSet.noneOf(DateOrder.class))
                    .add(order);
        }
        return byCount.lastEntry().getValue();
    }
}
