package io.fleetmend.intake.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table with one row for each inspection of each system, and what has passed since it was last done. */
final class InspectionTable {
    static final Column INSPECTION = Column.text(
            "inspection",
            "inspection id, inspection type, inspection name, check, 점검",
            "type, task, service, name, id");
    static final Column HOURS = Column.number(
            "hours",
            "hours since, hours since last, hours since inspection, hours since last inspection, hrs since, time since",
            "hrs, flight hours");
    static final Column CYCLES = Column.number(
            "cycles",
            "cycles since, cycles since last, cycles since inspection, cycles since last inspection, flights since, landings since",
            "flights, landings");
    static final Column DAYS =
            Column.number("days", "days since, days since last, days since inspection, days since last inspection", "");
    static final Column DONE = Column.text(
            "lastDone",
            "last done on, date done, done, done on, last inspected, last inspection, last inspection date, inspected on",
            "date");
    static final Column REQUIRED = Column.text("required", "is required, due now", "");

    static final Layout LAYOUT = new Layout(
            "inspections",
            List.of(List.of(Columns.SYSTEM), List.of(INSPECTION), List.of(HOURS, CYCLES, DAYS, DONE, REQUIRED)),
            List.of());

    private final Table table;
    private final Calendar calendar;
    private final Map<String, Inspection> kinds = new LinkedHashMap<>();

    private InspectionTable(Table table, Problem problem, LocalDate today) {
        this.table = table;
        calendar = new Calendar(table, DAYS, DONE, today);
        problem.inspections().forEach(kind -> kinds.put(kind.id(), kind));
    }

    /** By system, of those that the table names. */
    static Map<String, List<InspectionClock>> clocks(Table table, Problem problem, LocalDate today) {
        InspectionTable reader = new InspectionTable(table, problem, today);
        Lookup systems = new Lookup(
                "system", problem.systems().stream().map(FleetSystem::id).toList());
        Lookup inspections = new Lookup("inspection", List.copyOf(reader.kinds.keySet()));
        for (Column column : List.of(HOURS, CYCLES, DAYS, DONE)) {
            if (table.has(column)
                    && !table.isChosen(column)
                    && table.says(column, "remaining|left|next|until|interval|every|total|limit")) {
                table.fault(table.place(column)
                        + " is not what has passed since it was last done; give that, or if it is, --column "
                        + column.name() + "=HEADING");
            }
        }
        Map<String, List<InspectionClock>> clocks = new LinkedHashMap<>();
        for (Row row : table.rows()) {
            String system = systems.read(row, Columns.SYSTEM);
            String id = inspections.read(row, INSPECTION);
            if (system != null && id != null) {
                List<InspectionClock> own = clocks.computeIfAbsent(system, key -> new ArrayList<>());
                if (own.stream().anyMatch(clock -> clock.id().equals(id))) {
                    row.refuse(
                            INSPECTION,
                            "is listed twice for " + NearestName.quote(system)
                                    + "; keep the row of the last time that it was done");
                }
                own.add(reader.clock(row, requireNonNull(reader.kinds.get(id))));
            }
        }
        table.finish();
        return clocks;
    }

    /** The problem with the table's inspections in place of those of every system. */
    static Problem apply(Table table, Problem problem, LocalDate today) {
        Map<String, List<InspectionClock>> clocks = clocks(table, problem, today);
        return problem.withSystems(problem.systems().stream()
                .map(system -> system.toBuilder()
                        .inspections(clocks.getOrDefault(system.id(), List.of()))
                        .build())
                .toList());
    }

    private InspectionClock clock(Row row, Inspection kind) {
        String word = row.isVoid(REQUIRED) ? "no" : requireNonNullElse(row.word(REQUIRED), "no");
        if (!Words.YES.has(word) && !Words.NO.has(word)) {
            row.refuse(REQUIRED, "is neither yes nor no; write one of them");
        }
        boolean required = Words.YES.has(word);
        // A clock that runs and is not given would be taken for 0, as if the inspection had just been done.
        if (!required) {
            need(row, kind, kind.everyHours(), HOURS, row.isVoid(HOURS));
            need(row, kind, kind.everyCycles(), CYCLES, row.isVoid(CYCLES));
            need(row, kind, kind.everyDays(), table.has(DONE) ? DONE : DAYS, row.isVoid(DAYS) && row.isVoid(DONE));
        }
        return new InspectionClock(
                kind.id(),
                use(row, HOURS, Unit.HOURS),
                use(row, CYCLES, Unit.CYCLES),
                requireNonNullElse(calendar.days(row), 0.0),
                required);
    }

    private void need(Row row, Inspection kind, @Nullable Double interval, Column column, boolean missing) {
        if (interval != null && missing) {
            String what = "inspection " + NearestName.quote(kind.id()) + " falls due by it";
            if (table.has(column)) {
                row.fault(column, "is not given, and " + what + "; fill it in, or mark the inspection as required");
            } else {
                row.faultOnce(
                        INSPECTION,
                        column.name(),
                        "there is no column \"" + column.name() + "\", and " + what + "; add it, or give --column "
                                + column.name() + "=HEADING");
            }
        }
    }

    private static double use(Row row, Column column, Unit unit) {
        Row.Use use = row.isVoid(column) ? null : row.use(column, false);
        if (use != null && use.unit() != null && use.unit() != unit) {
            row.refuse(column, "is not in " + column.name() + "; convert it");
        }
        return use == null ? 0 : use.amount();
    }

    /** Names that the problem has, in any case and spacing. */
    private static final class Lookup {
        private final String kind;
        private final Set<String> ids;
        private final Map<String, List<String>> byKey;

        Lookup(String kind, List<String> ids) {
            this.kind = kind;
            this.ids = new LinkedHashSet<>(ids);
            byKey = ids.stream().collect(Collectors.groupingBy(Names::key));
        }

        @Nullable
        String read(Row row, Column column) {
            String name = row.name(column);
            if (name == null || ids.contains(name)) {
                return name;
            }
            List<String> alike = byKey.getOrDefault(Names.key(name), List.of());
            if (alike.size() == 1) {
                return alike.get(0);
            }
            row.faultOnce(
                    column,
                    name,
                    "there is no " + kind + " " + NearestName.quote(name) + "; " + NearestName.hint(name, ids));
            return null;
        }
    }
}
