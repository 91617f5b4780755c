package io.fleetmend.intake.input;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names that differ only in case, spacing, the form of their letters or a final full stop count as one. */
final class Spellings {
    private final Map<String, String> firstByKey = new HashMap<>();
    private final Set<String> accepted = new HashSet<>();

    /** The name in this cell. A second spelling of an earlier name is a fault, since it would split one thing in two. */
    @Nullable
    String read(Row row, Column column) {
        String name = row.name(column);
        if (name == null || accepted.contains(name)) {
            return name;
        }
        String first = firstByKey.putIfAbsent(Names.key(name), name);
        if (first != null) {
            row.faultOnce(
                    column,
                    name,
                    NearestName.quote(name) + " is spelt " + NearestName.quote(first)
                            + " further up; use one spelling, or names that differ by more than case and spacing");
            return null;
        }
        accepted.add(name);
        return name;
    }
}
