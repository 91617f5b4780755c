package io.fleetmend.intake.input;

import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a table of parts that have failed or are still working, with their ages. */
final class LifeTable {
    /** The type of every part in a table without a type column. */
    private static final String UNTYPED = "all";

    private static final int MAX_COUNT = 1_000_000_000;

    private LifeTable() {}

    /** The lives of each part type, in order of type. */
    static Map<String, List<LifeRecord>> read(Table table, List<PartType> known) {
        Condition condition = Condition.in(table, Columns.FAILED, Columns.WORKING, Columns.CENSORED, Columns.STATUS);
        if (condition == null) {
            table.fault("no row says whether its part failed; fill in the column, or give --blank failed=no");
            table.check();
        }
        Spellings spellings = new Spellings();
        PartTypes types = new PartTypes(known);
        Map<String, Unit> units = new HashMap<>();
        boolean typed = table.uses(Columns.TYPE);
        Map<String, List<LifeRecord>> lives = new TreeMap<>();
        for (Row row : table.rows()) {
            String type = typed ? spellings.read(row, Columns.TYPE) : UNTYPED;
            Row.Use age = row.use(Columns.LIFE, true);
            Row.Use entry = row.isEmpty(Columns.ENTRY_AGE) ? new Row.Use(0, null) : row.use(Columns.ENTRY_AGE, true);
            Boolean works = Objects.requireNonNull(condition).works(row);
            Integer count = row.isEmpty(Columns.COUNT) ? Integer.valueOf(1) : row.whole(Columns.COUNT, MAX_COUNT);
            if (type != null && age != null && entry != null) {
                Stream.of(age.unit(), entry.unit())
                        .filter(Objects::nonNull)
                        .forEach(unit -> checkUnit(row, type, unit, units, types));
            }
            if (age != null && entry != null && entry.amount() > age.amount()) {
                row.fault(
                        Columns.ENTRY_AGE, "is above the age; both count from new, and this one is when records began");
            } else if (type != null && age != null && entry != null && works != null && count != null) {
                lives.computeIfAbsent(type, name -> new ArrayList<>())
                        .add(new LifeRecord(age.amount(), !works, count, entry.amount()));
            }
        }
        if (lives.size() > Limits.PART_TYPES) {
            table.fault(
                    "has more than " + Limits.PART_TYPES + " part types; check that the type column holds no serials");
        }
        table.check();
        return known.isEmpty() ? lives : underKnownIds(table, lives, types);
    }

    /** A type's unit is the problem file's, or else that of its first row that states one. */
    private static void checkUnit(Row row, String name, Unit stated, Map<String, Unit> units, PartTypes types) {
        Unit unit = units.computeIfAbsent(name, first -> {
            PartType type = types.find(name);
            return type == null ? stated : type.unit();
        });
        if (unit != stated) {
            row.faultOnce(
                    Columns.LIFE,
                    name,
                    "is in " + JsonOutput.word(stated) + ", but part type " + NearestName.quote(name)
                            + " is counted in " + JsonOutput.word(unit));
        }
    }

    private static Map<String, List<LifeRecord>> underKnownIds(
            Table table, Map<String, List<LifeRecord>> lives, PartTypes types) {
        Map<String, List<LifeRecord>> renamed = new TreeMap<>();
        lives.forEach((name, records) -> {
            PartType type = types.find(name);
            if (type == null) {
                table.note(
                        table.uses(Columns.TYPE)
                                ? types.unknown(name)
                                : "no column names the part type; add one, or give --column type=HEADING");
            }
            renamed.put(type == null ? name : type.id(), records);
        });
        return renamed;
    }
}
