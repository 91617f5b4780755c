package io.fleetmend.intake.input;

import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Measure;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the lives of a table by part type, with what every form of it shares: type, count and age at entry. */
final class Lives {
    static final int MAX_COUNT = 1_000_000_000;

    /** The type of every part in a table without a type column. */
    private static final String UNTYPED = "all";

    /** A run of this many numbers is no coincidence. */
    private static final int SURE_RUN = 5;

    private final Table table;
    private final PartTypes types;
    private final boolean typed;
    private final List<Column> counts;
    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Unit> units = new HashMap<>();
    private final Map<String, List<LifeRecord>> lives = new TreeMap<>();

    Lives(Table table, List<PartType> known) {
        this.table = table;
        types = new PartTypes(known);
        typed = table.uses(Columns.TYPE) && !Condition.isInPlaceOfType(table);
        counts = Rivals.numeric(table, Columns.COUNT).stream()
                .filter(this::isCount)
                .toList();
        Rivals.requireAlike(table, counts);
    }

    boolean areCounted() {
        return !counts.isEmpty();
    }

    /** How many parts the row stands for; null after a fault. */
    @Nullable
    Integer count(Row row) {
        Column column = counts.isEmpty() ? null : Rivals.filled(row, counts);
        return column == null || row.isEmpty(column) ? Integer.valueOf(1) : row.whole(column, MAX_COUNT);
    }

    /** The unit that the problem file gives the row's type, if it has that type. */
    @Nullable
    Unit unitOf(Row row) {
        PartType type = typed ? types.find(row.text(Columns.TYPE)) : null;
        return type == null ? null : type.unit();
    }

    /** A fit in days must not be compared with, or written over, a lifetime in hours. */
    void requireOwnUnit(Row row, Column column, boolean other) {
        Unit unit = unitOf(row);
        if (unit != null && (other || table.measure(column) == Measure.OTHER)) {
            row.faultOnce(
                    column,
                    "unit",
                    "these lives are not in " + JsonOutput.word(unit) + ", as the problem file's"
                            + " are; give each part's " + JsonOutput.word(unit) + ", or fit without --problem");
        }
    }

    /**
     * Adds the parts of a row, unless one of its values was faulty.
     *
     * @param lastWorking for a failure that was found later, the age at which the part last worked
     */
    void add(
            Row row,
            Column column,
            Row.@Nullable Use age,
            Row.@Nullable Use lastWorking,
            @Nullable Boolean failed,
            @Nullable Integer count) {
        String type = typed ? type(row) : UNTYPED;
        Row.Use entry = row.isVoid(Columns.ENTRY_AGE) ? new Row.Use(0, null) : row.use(Columns.ENTRY_AGE, true);
        if (type == null || age == null || entry == null) {
            return;
        }
        Stream.of(age, entry, lastWorking)
                .filter(Objects::nonNull)
                .map(Row.Use::unit)
                .filter(Objects::nonNull)
                .forEach(unit -> checkUnit(row, column, type, unit));
        if (entry.amount() > age.amount()) {
            row.fault(Columns.ENTRY_AGE, "is above the age; both count from new, and this one is when records began");
        } else if (lastWorking != null && lastWorking.amount() > age.amount()) {
            row.fault(column, "is below the age at which the part last worked; correct one of them");
        } else if (failed != null && count != null) {
            double after =
                    lastWorking == null || !failed ? age.amount() : Math.max(entry.amount(), lastWorking.amount());
            lives.computeIfAbsent(type, name -> new ArrayList<>())
                    .add(new LifeRecord(age.amount(), failed, count, entry.amount(), after));
        }
    }

    /** In order of type. Throws the table's faults. */
    Map<String, List<LifeRecord>> byType() {
        if (lives.size() > Limits.PART_TYPES) {
            table.fault(
                    "has more than " + Limits.PART_TYPES + " part types; check that the type column holds no serials");
        }
        table.finish();
        lives.keySet().stream()
                .filter(type -> !types.ids().isEmpty() && !types.ids().contains(type))
                .forEach(type -> table.note(
                        typed
                                ? types.unknown(type)
                                : "no column names the part type; add one, or give --column type=HEADING"));
        return lives;
    }

    /** The problem file's id, or else the first of the spellings that differ only in case and spacing. */
    private @Nullable String type(Row row) {
        String name = row.name(Columns.TYPE);
        if (name == null) {
            return null;
        }
        PartType known = types.find(name);
        String type = known != null ? known.id() : spellings.computeIfAbsent(Names.key(name), key -> name);
        if (known == null && !type.equals(name)) {
            table.note(NearestName.quote(name) + " is read as " + NearestName.quote(type));
        }
        return type;
    }

    /** A type's unit is the problem file's, or else that of its first row that states one. */
    private void checkUnit(Row row, Column column, String type, Unit stated) {
        Unit unit = units.computeIfAbsent(type, first -> Objects.requireNonNullElse(unitOf(row), stated));
        if (unit != stated) {
            row.faultOnce(
                    column,
                    type,
                    "is in " + JsonOutput.word(stated) + ", but part type " + NearestName.quote(type)
                            + " is counted in " + JsonOutput.word(unit));
        }
    }

    /** Under "N" or "Number" may stand the number of the row or of the part, also after the rows were sorted. */
    private boolean isCount(Column column) {
        int rows = table.rows().size();
        boolean vague = table.match(column) == Match.LAST_RESORT || table.says(column, "^units");
        boolean eachOnce = rows >= SURE_RUN
                && table.rows().stream()
                                .map(row -> row.peekNumber(column))
                                .filter(n -> n != null && n >= 1 && n <= rows)
                                .distinct()
                                .count()
                        == rows;
        if (table.isChosen(column)) {
            return true;
        }
        if (!Rivals.holdsNumbers(table, column) && vague) {
            return false;
        }
        double[] values = table.rows().stream()
                .mapToDouble(row -> Objects.requireNonNullElse(row.peekNumber(column), Double.NaN))
                .toArray();
        boolean inRuns = rows > 2
                && Arrays.stream(values).anyMatch(value -> value > 2)
                && IntStream.range(0, rows).allMatch(i -> values[i] == 1 || (i > 0 && values[i] == values[i - 1] + 1));
        boolean likeIds = rows > 2
                && Arrays.stream(values).distinct().count() == rows
                && Arrays.stream(values)
                        .allMatch(value -> value > rows && 2 * value > values[0] && value < 2 * values[0]);
        boolean numbering = eachOnce || inRuns || table.numbersTheRows(column);
        String asCount = "if it counts parts, give " + table.flagToRead(column, column);
        if (vague && numbering) {
            table.note(table.place(column) + " only numbers the rows, so each is one part; " + asCount);
        } else if (vague ? likeIds : rows >= SURE_RUN && table.numbersTheRows(column)) {
            table.fault(table.place(column) + " may only number the rows; if so, give " + table.flagToIgnore(column)
                    + "; " + asCount);
        }
        return !(vague && numbering);
    }
}
