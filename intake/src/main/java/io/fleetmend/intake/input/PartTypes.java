package io.fleetmend.intake.input;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the problem's part type that a cell names. */
final class PartTypes {
    private final Map<String, PartType> byId = new HashMap<>();
    private final Names names;

    PartTypes(List<PartType> types) {
        types.forEach(type -> byId.put(type.id(), type));
        names = new Names(byId.keySet());
    }

    /** The type with this id or, failing that, the only one that is spelt much like it or like its singular. */
    @Nullable
    PartType find(String name) {
        String id = names.find(name);
        return id != null
                ? byId.get(id)
                : Stream.of(name.replaceFirst("(?i)s$", ""), name.replaceFirst("(?i)ies$", "y"))
                        .map(names::find)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(byId::get)
                        .orElse(null);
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

    Set<String> ids() {
        return names.all();
    }

    String unknown(String name) {
        return "the problem file has no part type " + NearestName.quote(name) + "; " + NearestName.hint(name, ids());
    }
}
