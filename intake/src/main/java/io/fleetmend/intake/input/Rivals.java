package io.fleetmend.intake.input;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Several headings that may each be one column of numbers. */
final class Rivals {
    private Rivals() {}

    /** The headings that may be this column and hold numbers, the surest first. One that names it need not. */
    static List<Column> numeric(Table table, Column column) {
        List<Column> all = table.candidates(column);
        List<Column> numbers =
                all.stream().filter(one -> holdsNumbers(table, one)).toList();
        return numbers.isEmpty()
                ? all.stream()
                        .filter(one -> table.match(one).compareTo(Match.LAST_RESORT) <= 0)
                        .limit(1)
                        .toList()
                : numbers;
    }

    static boolean holdsNumbers(Table table, Column column) {
        return table.mostly(
                column,
                row -> row.peekNumber(column) != null
                        || row.peekLength(column) != null
                        || row.peek(column).matches("[\\d.,' ]+\\p{L}+"));
    }

    /** Records a fault if some row has different values under two of them. */
    static void requireAlike(Table table, List<Column> rivals) {
        if (rivals.size() > 1 && table.rows().stream().anyMatch(row -> differ(row, rivals))) {
            table.fault(rivals.stream().map(table::place).collect(Collectors.joining(" and ")) + " could both be \""
                    + rivals.get(0).name() + "\", and they differ; choose with "
                    + rivals.stream()
                            .map(rival -> table.flagToRead(rival, rival))
                            .collect(Collectors.joining(" or ")));
        }
    }

    /** The first that this row fills, or else the first. */
    static Column filled(Row row, List<Column> rivals) {
        for (Column rival : rivals) {
            if (!row.isVoid(rival)) {
                return rival;
            }
        }
        return rivals.get(0);
    }

    private static boolean differ(Row row, List<Column> rivals) {
        return rivals.stream()
                        .filter(rival -> !row.isVoid(rival))
                        .map(rival -> Objects.<Object>requireNonNullElse(row.peekNumber(rival), row.peek(rival)))
                        .distinct()
                        .count()
                > 1;
    }
}
