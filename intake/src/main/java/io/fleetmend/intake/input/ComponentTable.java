package io.fleetmend.intake.input;

import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one row for each slot of each system. */
final class ComponentTable {
    private record Slot(int row, Component component) {}

    private ComponentTable() {}

    /** The problem with the table's systems in place of its own. */
    static Problem apply(Table table, Problem problem) {
        PartTypes types = new PartTypes(problem.partTypes());
        Spellings spellings = new Spellings();
        Condition condition = Condition.in(table, Columns.WORKING, Columns.FAILED, Columns.STATUS);
        Stream.of(Columns.HOURS, Columns.CYCLES)
                .filter(other -> table.has(Columns.AGE) && table.has(other))
                .forEach(other -> table.notePreferred(Columns.AGE, other));
        Map<String, Map<String, Slot>> systems = new LinkedHashMap<>();
        for (Row row : table.rows()) {
            String system = spellings.read(row, Columns.SYSTEM);
            Component component = component(table, row, types, condition);
            if (system == null || component == null) {
                continue;
            }
            Slot earlier = systems.computeIfAbsent(system, id -> new LinkedHashMap<>())
                    .putIfAbsent(component.slot(), new Slot(row.number(), component));
            if (earlier != null) {
                row.fault(
                        Columns.SLOT,
                        "system " + NearestName.quote(system) + " has slot " + NearestName.quote(component.slot())
                                + " in row " + earlier.row() + " already; keep one row");
            }
        }
        systems.forEach((id, slots) -> {
            if (slots.size() > Limits.SLOTS) {
                table.fault(
                        "system " + NearestName.quote(id) + " has more than the limit of " + Limits.SLOTS + " slots");
            }
        });
        if (systems.size() > Limits.SYSTEMS) {
            table.fault("has " + systems.size() + " systems; the limit is " + Limits.SYSTEMS + ", so split the fleet");
        }
        table.check();
        if (condition == null) {
            table.note("nothing says which parts have failed, so all are read as working; if a column does, give"
                    + " --column working=HEADING or --column failed=HEADING");
        }
        noteMissingSlots(table, systems);
        return problem.withSystems(systems.entrySet().stream()
                .map(system -> new FleetSystem(
                        system.getKey(),
                        system.getValue().values().stream().map(Slot::component).toList()))
                .toList());
    }

    private static @Nullable Component component(Table table, Row row, PartTypes types, @Nullable Condition condition) {
        String slot = row.name(Columns.SLOT);
        PartType type = types.read(row);
        Double age = age(table, row, type);
        Boolean working = condition == null ? Boolean.TRUE : condition.works(row);
        String serial = row.isEmpty(Columns.SERIAL) ? null : row.name(Columns.SERIAL);
        return slot == null || type == null || age == null || working == null
                ? null
                : new Component(slot, type.id(), age, working, serial, Component.Overrides.NONE);
    }

    /** From the age column or else, of hours and cycles, from the one that the part's type counts. */
    private static @Nullable Double age(Table table, Row row, @Nullable PartType type) {
        boolean hours = type == null || type.unit() == Unit.HOURS;
        Column column = table.has(Columns.AGE) ? Columns.AGE : hours ? Columns.HOURS : Columns.CYCLES;
        if (type != null && !table.has(column)) {
            Column other = hours ? Columns.CYCLES : Columns.HOURS;
            row.faultOnce(
                    other,
                    type.id(),
                    counts(type) + "; add a column \"" + column.name()
                            + "\" or, if each age is in its own type's unit, give "
                            + row.flagToRead(other, Columns.AGE));
            return null;
        }
        Row.Use use = type == null && !table.has(Columns.AGE) ? null : row.use(column, false);
        if (use == null || type == null) {
            return null;
        }
        Unit unit = use.unit();
        // By choosing a heading like "Hours" as the age, the user says that each part has its own unit.
        boolean overruled = table.isChosen(Columns.AGE) && unit == table.unitInHeading(column);
        if (unit != null && unit != type.unit() && !overruled) {
            row.faultOnce(column, type.id(), "is in " + JsonOutput.word(unit) + ", but " + counts(type));
        }
        return use.amount();
    }

    private static String counts(PartType type) {
        return "part type " + NearestName.quote(type.id()) + " is counted in " + JsonOutput.word(type.unit());
    }

    /** A lost row or a mistyped id leaves a system with too few parts, which makes it look more reliable than it is. */
    private static void noteMissingSlots(Table table, Map<String, Map<String, Slot>> systems) {
        Set<String> usual = Collections.max(
                        systems.values().stream()
                                .collect(Collectors.groupingBy(
                                        slots -> Set.copyOf(slots.keySet()), LinkedHashMap::new, Collectors.counting()))
                                .entrySet(),
                        Comparator.comparingLong(
                                kind -> kind.getValue() * kind.getKey().size()))
                .getKey();
        List<String> lacking = systems.entrySet().stream()
                .filter(system -> system.getValue().size() < usual.size()
                        && usual.containsAll(system.getValue().keySet()))
                .map(system -> NearestName.quote(system.getKey()))
                .toList();
        if (!lacking.isEmpty()) {
            table.note("systems with only some of the usual " + usual.size() + " slots: "
                    + String.join(", ", lacking.subList(0, Math.min(5, lacking.size())))
                    + (lacking.size() > 5 ? " and " + (lacking.size() - 5) + " more" : "")
                    + "; a part that is missing needs a row that says it is not working");
        }
    }
}
