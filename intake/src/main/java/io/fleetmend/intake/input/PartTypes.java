package io.fleetmend.intake.input;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.intake.table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the problem's part type that a cell names. */
final class PartTypes {
    private final Map<String, PartType> byId = new HashMap<>();
    private final Map<String, List<PartType>> byKey;

    PartTypes(List<PartType> types) {
        types.forEach(type -> byId.put(type.id(), type));
        byKey = types.stream().collect(Collectors.groupingBy(type -> Spellings.key(type.id())));
    }

    /** The type with this id or, failing that, the only one that is spelt much like it. */
    @Nullable
    PartType find(String name) {
        PartType exact = byId.get(name);
        if (exact != null) {
            return exact;
        }
        List<PartType> alike = byKey.getOrDefault(Spellings.key(name), List.of());
        return alike.size() == 1 ? alike.get(0) : null;
    }

    /** Null after a fault. */
    @Nullable
    PartType read(Row row) {
        String name = row.name(Columns.TYPE);
        PartType type = name == null ? null : find(name);
        if (name != null && type == null) {
            row.faultOnce(Columns.TYPE, name, unknown(name));
        }
        return type;
    }

    String unknown(String name) {
        return "the problem file has no part type " + NearestName.quote(name) + "; "
                + NearestName.hint(name, byId.keySet());
    }
}
