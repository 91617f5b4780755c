package io.fleetmend.intake.input;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a table with the count of new spares of each part type. */
final class StockTable {
    private record Count(int row, int spares) {}

    private StockTable() {}

    /** The problem with the table's new spares in place of its own. Used spares stay. */
    static Problem apply(Table table, Problem problem) {
        PartTypes types = new PartTypes(problem.partTypes());
        Map<String, Count> counts = new HashMap<>();
        for (Row row : table.rows()) {
            PartType type = types.read(row);
            Integer spares = row.whole(Columns.SPARES, Limits.SPARES);
            Count earlier = type == null || spares == null
                    ? null
                    : counts.putIfAbsent(type.id(), new Count(row.number(), spares));
            if (earlier != null) {
                row.fault(
                        Columns.TYPE,
                        "this type is counted in row " + earlier.row() + " already; put its sum in one row");
            }
        }
        table.check();
        String unlisted = problem.partTypes().stream()
                .map(PartType::id)
                .filter(id -> !counts.containsKey(id))
                .map(NearestName::quote)
                .collect(Collectors.joining(", "));
        if (!unlisted.isEmpty()) {
            table.note("not listed, so planned with no new spares: " + unlisted);
        }
        return problem.withPartTypes(problem.partTypes().stream()
                .map(type -> type.withStock(
                        counts.getOrDefault(type.id(), new Count(0, 0)).spares(), type.usedSpares()))
                .toList());
    }
}
