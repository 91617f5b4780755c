package io.fleetmend.intake.input;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The chief's say in a table of components. What concerns a system may stand in any of its rows. */
final class Overrules {
    private final Table table;
    private final Set<Column> flags = new HashSet<>();
    private final Map<String, String> holds = new HashMap<>();
    private final Map<String, Boolean> donors = new HashMap<>();
    private final Map<String, Boolean> priorities = new HashMap<>();

    /** A column that mostly holds other words, such as a priority of high or low, means something else. */
    Overrules(Table table) {
        this.table = table;
        for (Column column : List.of(Columns.LOCKED, Columns.DONOR, Columns.PRIORITY)) {
            long said = table.rows().stream().filter(row -> !row.isVoid(column)).count();
            long plain = table.rows().stream()
                    .filter(row -> Words.YES.has(row.peek(column)) || Words.NO.has(row.peek(column)))
                    .count();
            boolean ranks = column.is(Columns.PRIORITY)
                    && table.rows().stream()
                            .anyMatch(row -> Objects.requireNonNullElse(row.peekNumber(column), 0.0) > 1);
            if (table.isChosen(column) || (2 * plain >= said && !ranks)) {
                flags.add(column);
            } else {
                table.note(table.place(column) + " does not hold yes or no, so it is not read as " + column.name());
            }
        }
    }

    boolean isLocked(Row row) {
        return Boolean.TRUE.equals(flag(row, Columns.LOCKED));
    }

    void read(Row row, String system) {
        agree(row, Columns.DONOR, donors, system);
        agree(row, Columns.PRIORITY, priorities, system);
        String word = row.isVoid(Columns.HOLD) ? null : row.word(Columns.HOLD);
        if (word != null && !Words.NO.has(word)) {
            String reason = Words.YES.has(word) ? "held" : row.text(Columns.HOLD);
            holds.putIfAbsent(system, reason.substring(0, Math.min(reason.length(), Limits.REASON_LENGTH)));
        }
    }

    FleetSystem system(String id, List<Component> components) {
        return new FleetSystem(
                id,
                components,
                holds.get(id),
                donors.getOrDefault(id, true),
                priorities.getOrDefault(id, false),
                List.of());
    }

    private void agree(Row row, Column column, Map<String, Boolean> said, String system) {
        Boolean value = flag(row, column);
        if (value != null && !value.equals(said.computeIfAbsent(system, id -> value))) {
            row.refuse(
                    column,
                    "differs from an earlier row of " + NearestName.quote(system)
                            + "; it holds for the whole system, so fill in one row");
        }
    }

    private @Nullable Boolean flag(Row row, Column column) {
        String word = !flags.contains(column) || row.isVoid(column) ? null : row.word(column);
        if (word != null && !Words.YES.has(word) && !Words.NO.has(word)) {
            row.refuse(column, "is neither yes nor no; write one of them, or give " + table.flagToIgnore(column));
        }
        return word == null ? null : Words.YES.has(word);
    }
}
