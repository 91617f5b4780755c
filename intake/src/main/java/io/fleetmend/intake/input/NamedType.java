package io.fleetmend.intake.input;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A part type as a table of components names it.
 *
 * @param id its first spelling
 * @param unit cycles if its rows give no other age
 * @param parts how many rows have it
 */
public record NamedType(String id, Unit unit, int parts) {
    static List<NamedType> in(Table table) {
        Map<String, List<Row>> byKey = new LinkedHashMap<>();
        for (Row row : table.rows()) {
            String name = row.name(Columns.TYPE);
            if (name != null) {
                byKey.computeIfAbsent(Names.key(name), key -> new ArrayList<>()).add(row);
            }
        }
        if (byKey.size() > Limits.PART_TYPES) {
            table.fault("names " + byKey.size() + " part types; the limit is " + Limits.PART_TYPES
                    + ", so check which column holds the type");
        }
        table.check();
        return byKey.values().stream()
                .map(rows -> new NamedType(
                        String.valueOf(rows.get(0).name(Columns.TYPE)),
                        rows.stream().allMatch(row -> countsCycles(table, row)) ? Unit.CYCLES : Unit.HOURS,
                        rows.size()))
                .toList();
    }

    private static boolean countsCycles(Table table, Row row) {
        return table.has(Columns.AGE)
                ? table.measure(Columns.AGE) == Measure.CYCLES
                        || row.peek(Columns.AGE).contains("cycle")
                : row.isVoid(Columns.HOURS) && !row.isVoid(Columns.CYCLES);
    }
}
