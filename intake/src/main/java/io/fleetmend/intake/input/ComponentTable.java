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
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one row for each slot of each system. */
final class ComponentTable {
    /** Hours are often rounded to a tenth. */
    private static final double SAME_AGE = 0.05;

    private record Slot(int row, Component component) {}

    private final Table table;
    private final PartTypes types;
    private final @Nullable Condition condition;
    private final List<Column> hours;
    private final List<Column> cycles;
    private final List<Column> counts;
    private final Calendar calendar;
    private final Overrules overrules;
    private final Set<String> undated = new TreeSet<>();

    private ComponentTable(Table table, Problem problem, LocalDate today) {
        calendar = new Calendar(table, Columns.AGE_DAYS, Columns.MADE, today);
        overrules = new Overrules(table);
        this.table = table;
        types = new PartTypes(problem.partTypes());
        condition = Condition.in(table, List.of(Columns.WORKING, Columns.FAILED, Columns.STATUS));
        hours = rivals(Columns.HOURS);
        cycles = rivals(Columns.CYCLES);
        counts = Rivals.numeric(table, Columns.COUNT).stream()
                .filter(column -> table.match(column) != Column.Match.LAST_RESORT)
                .toList();
    }

    /** The problem with the table's systems in place of its own. */
    static Problem apply(Table table, Problem problem, LocalDate today) {
        return problem.withSystems(new ComponentTable(table, problem, today).systems());
    }

    private List<FleetSystem> systems() {
        Spellings spellings = new Spellings();
        Map<String, Map<String, Slot>> systems = new LinkedHashMap<>();
        for (Row row : table.rows()) {
            String system = spellings.read(row, Columns.SYSTEM);
            Component component = component(row);
            if (system == null || component == null) {
                continue;
            }
            overrules.read(row, system);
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
        table.finish();
        if (condition == null) {
            table.note("nothing says which parts have failed, so all are read as working; if a column does, give"
                    + " --column working=HEADING or --column failed=HEADING");
        }
        if (!undated.isEmpty()) {
            table.note("parts with a calendar limit are taken to be 0 days old, which they may not be: "
                    + Table.some(List.copyOf(undated), 5) + "; add a column ageDays or manufactured");
        }
        noteMissingSlots(table, systems);
        return systems.entrySet().stream()
                .map(system -> overrules.system(
                        system.getKey(),
                        system.getValue().values().stream().map(Slot::component).toList()))
                .toList();
    }

    /** Of the headings for hours or for cycles. Without an age to go by, they must agree. */
    private List<Column> rivals(Column kind) {
        List<Column> rivals =
                table.isChosen(Columns.AGE) && table.has(Columns.AGE) ? List.of() : Rivals.numeric(table, kind);
        if (!table.has(Columns.AGE)) {
            Rivals.requireAlike(table, rivals);
        }
        return rivals;
    }

    private @Nullable Component component(Row row) {
        String slot = row.name(Columns.SLOT);
        PartType type = types.read(row);
        boolean empty = isEmpty(row);
        Double age = empty && isAgeless(row) ? Double.valueOf(0) : age(row, type);
        Boolean works = empty ? Boolean.FALSE : condition == null ? Boolean.TRUE : condition.works(row);
        String serial =
                row.isEmpty(Columns.SERIAL) || (empty && row.isVoid(Columns.SERIAL)) ? null : row.name(Columns.SERIAL);
        if (empty && serial != null) {
            row.refuse(Columns.SERIAL, "is the serial of a part, but the slot is empty; delete one of the two");
        }
        checkIsOne(row);
        double days = empty || type == null || type.lifeDays() == null ? 0 : days(row, type);
        boolean locked = overrules.isLocked(row);
        return slot == null || type == null || age == null || works == null
                ? null
                : new Component(slot, type.id(), age, works, serial, Component.Overrides.NONE, empty, days, locked);
    }

    private double days(Row row, PartType type) {
        Column column = table.has(Columns.AGE_DAYS) ? Columns.AGE_DAYS : Columns.MADE;
        if (!table.has(column)) {
            undated.add(NearestName.quote(type.id()));
        } else if (row.isVoid(Columns.AGE_DAYS) && row.isVoid(Columns.MADE)) {
            row.fault(
                    column,
                    "is not given, and part type " + NearestName.quote(type.id())
                            + " has a calendar limit; fill it in");
        }
        return Objects.requireNonNullElse(calendar.days(row), 0.0);
    }

    /** A part that is "missing" under its serial is only not working. */
    private boolean isEmpty(Row row) {
        String word = row.isEmpty(Columns.EMPTY) ? null : row.word(Columns.EMPTY);
        if (word != null && !Words.YES.has(word) && !Words.NO.has(word)) {
            row.refuse(Columns.EMPTY, "does not say whether the slot is empty; write yes or no");
        }
        return (word != null && Words.YES.has(word))
                || (condition != null
                        && row.isVoid(Columns.SERIAL)
                        && Condition.VACANT.has(row.peek(condition.column())));
    }

    private boolean isAgeless(Row row) {
        return row.isVoid(Columns.AGE)
                && Stream.concat(hours.stream(), cycles.stream()).allMatch(row::isVoid);
    }

    /** Four motors in one row would be planned as one. */
    private void checkIsOne(Row row) {
        for (Column count : counts) {
            table.markRead(count);
            if (Objects.requireNonNullElse(row.peekNumber(count), 1.0) != 1) {
                row.faultOnce(
                        count,
                        "count",
                        "a row is one part in one slot; give each part a row of its own or, if"
                                + " this counts something else, give " + table.flagToIgnore(count));
            }
        }
    }

    /** From the age column or else, of hours and cycles, from the one that the part's type counts. */
    private @Nullable Double age(Row row, @Nullable PartType type) {
        boolean inHours = type == null || type.unit() == Unit.HOURS;
        List<Column> own = inHours ? hours : cycles;
        Column column = table.has(Columns.AGE)
                ? Columns.AGE
                : !own.isEmpty() ? Rivals.filled(row, own) : inHours ? Columns.HOURS : Columns.CYCLES;
        if (type != null && !table.has(column)) {
            Column other = inHours ? Columns.CYCLES : Columns.HOURS;
            row.faultOnce(
                    other,
                    type.id(),
                    counts(type) + "; add a column \"" + column.name()
                            + "\" or, if each age is in its own type's unit, give "
                            + table.flagToRead(other, Columns.AGE));
            return null;
        }
        Row.Use use = type == null && !table.has(Columns.AGE) ? null : row.use(column, false);
        if (use == null || type == null) {
            return null;
        }
        Unit unit = use.unit();
        // By choosing a heading like "Hours" as the age, the user says that each part has its own unit.
        boolean overruled = table.isChosen(Columns.AGE)
                && (table.measure(column) == (unit == Unit.HOURS ? Measure.HOURS : Measure.CYCLES));
        if (unit != null && unit != type.unit() && !overruled) {
            row.faultOnce(column, type.id(), "is in " + JsonOutput.word(unit) + ", but " + counts(type));
        }
        for (int i = 0; i < own.size() && column.is(Columns.AGE); i++) {
            Column other = own.get(i);
            Row.Use second = row.isVoid(other) ? null : row.use(other, false);
            if (second != null && Math.abs(second.amount() - use.amount()) > SAME_AGE) {
                row.faultOnce(
                        other,
                        "rival",
                        "differs from " + table.place(column) + "; if that is the part's age, give "
                                + table.flagToRead(column, Columns.AGE) + "; if this is, give --column age=");
            }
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
                    + Table.some(lacking, 5)
                    + "; a slot with no part needs a row that says it is empty");
        }
    }
}
