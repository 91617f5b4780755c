package io.fleetmend.intake.input;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Column.Match;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the new spares of each part type, from a plain count or from a warehouse's list of all that it holds. */
final class StockTable {
    private static final Words SUMS =
            Words.of("total, subtotal, sub total, sum, all, all locations, all warehouses, 합계, 소계");

    private final Table table;
    private final PartTypes types;
    private final Column item;
    private final Map<String, List<Row>> byType = new LinkedHashMap<>();
    private final Map<String, Row> unrelated = new LinkedHashMap<>();

    private StockTable(Table table, PartTypes types) {
        this.table = table;
        this.types = types;
        item = itemColumn();
    }

    /** The problem with the table's new spares in place of its own. Used spares stay. */
    static Problem apply(Table table, Problem problem, LocalDate today) {
        Map<String, Long> counts = counts(table, problem, today);
        List<String> unlisted = problem.partTypes().stream()
                .map(PartType::id)
                .filter(id -> !counts.containsKey(id))
                .map(NearestName::quote)
                .toList();
        if (!unlisted.isEmpty()) {
            table.note("not listed, so planned with no new spares: " + String.join(", ", unlisted));
        }
        return problem.withPartTypes(problem.partTypes().stream()
                .map(type -> type.withStock(counts.getOrDefault(type.id(), 0L).intValue(), type.usedSpares()))
                .toList());
    }

    /** Of the types that the table lists. */
    static Map<String, Long> counts(Table table, Problem problem, LocalDate today) {
        Map<String, Long> counts = new StockTable(table, new PartTypes(problem.partTypes())).count(today);
        table.finish();
        return counts;
    }

    /** Of a code, a name and a description, the one that names the most of the problem's types. */
    private Column itemColumn() {
        List<Column> all = Stream.concat(table.candidates(Columns.ITEM).stream(), table.others(Columns.ITEM).stream())
                .distinct()
                .toList();
        Column best = all.isEmpty() ? Columns.ITEM : all.get(0);
        long most = typesNamed(best);
        for (Column other : all) {
            // A category such as "Motors" may hold more than the motor, so it serves only when nothing else does.
            long named = most > 0 && table.match(other) == Match.NONE ? 0 : typesNamed(other);
            if (named > most) {
                best = other;
                most = named;
            }
        }
        return best;
    }

    private long typesNamed(Column column) {
        return table.rows().stream()
                .map(row -> row.text(column))
                .distinct()
                .map(types::find)
                .filter(Objects::nonNull)
                .map(PartType::id)
                .distinct()
                .count();
    }

    private Map<String, Long> count(LocalDate today) {
        Quantities quantities = new Quantities(table);
        Usability usability = new Usability(table, item, today);
        for (Row row : table.rows()) {
            String name = row.name(item);
            PartType type = name == null ? null : types.find(name);
            if (type != null) {
                byType.computeIfAbsent(type.id(), id -> new ArrayList<>()).add(row);
            } else if (name != null) {
                unrelated.putIfAbsent(name, row);
            }
        }
        judgeUnrelated();
        Map<String, Long> counts = new HashMap<>();
        byType.forEach((type, rows) -> {
            List<Row> lots = lots(rows, quantities);
            long sum = lots.stream()
                    .filter(usability::isNew)
                    .mapToLong(row -> quantities.free(row, type))
                    .sum();
            if (sum > Limits.SPARES) {
                table.fault(NearestName.quote(type) + " has more than the limit of " + Limits.SPARES + " spares");
            }
            if (lots.size() > 1) {
                table.note(NearestName.quote(type) + " has " + sum + " new spares in its " + lots.size()
                        + " rows together");
            }
            counts.put(type, sum);
        });
        usability.note();
        return counts;
    }

    /** A misspelt type must not pass as some other item, or its stock would be read as less than it is. */
    private void judgeUnrelated() {
        unrelated.forEach((name, row) -> {
            String key = Names.key(name);
            Optional<String> slip = NearestName.of(name, types.ids())
                    .filter(id -> !key.isEmpty() && Names.key(id).startsWith(key.substring(0, 1)))
                    .filter(id -> !byType.containsKey(id) || isOneSlip(key, Names.key(id)));
            Optional<String> kind = types.ids().stream()
                    .filter(id -> !byType.containsKey(id) && isKindOf(name, id))
                    .sorted()
                    .findFirst();
            if (byType.isEmpty() || slip.isPresent()) {
                row.fault(
                        item,
                        types.unknown(name) + (byType.isEmpty() ? "" : " If it is another item, delete its rows"));
            } else if (kind.isPresent()) {
                row.fault(
                        item,
                        NearestName.quote(name) + " may be the part type " + NearestName.quote(kind.get())
                                + ", which no row names; if so, write that; if not, add a row for it with 0");
            }
        });
        if (!unrelated.isEmpty()) {
            table.note("items that are no part type of the problem file, and are left out: "
                    + Table.some(
                            unrelated.keySet().stream().map(NearestName::quote).toList(), 12));
        }
    }

    /** Beside "prop-10", "prop-12" is another item and no slip. */
    private static boolean isOneSlip(String typed, String id) {
        return Math.abs(typed.length() - id.length()) <= 1
                && !typed.replaceAll("\\d", "").equals(id.replaceAll("\\d", ""));
    }

    /** "Lift motor" and "motor 2207" may be the motor, but "motor mount" is not. */
    private static boolean isKindOf(String name, String id) {
        String words = " "
                + name.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}]+", " ")
                        .strip() + " ";
        String type = " "
                + id.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}]+", " ")
                        .strip() + " ";
        int at = words.indexOf(type);
        return at >= 0 && words.substring(at + type.length()).matches("(?:\\S*\\d.*)?");
    }

    /** The rows of one type that add up: neither its subtotal, nor an earlier count of the same place. */
    private List<Row> lots(List<Row> rows, Quantities quantities) {
        if (rows.size() == 1) {
            return rows;
        }
        List<Column> places = table.candidates(Columns.PLACE);
        List<Column> dates = table.candidates(Columns.COUNTED_ON);
        List<Column> marks = Stream.concat(
                        Stream.of(
                                Columns.SERIAL,
                                Columns.QUALITY,
                                Columns.PLACE,
                                Columns.EXPIRY,
                                Columns.ITEM,
                                Columns.ASIDE,
                                Columns.AVAILABLE),
                        table.others(Columns.SERIAL).stream())
                .filter(column -> table.has(column)
                        && !quantities.counts(column)
                        && dates.stream().noneMatch(date -> table.place(date).equals(table.place(column))))
                .toList();
        List<Row> parts = rows.stream()
                .filter(row -> places.stream().noneMatch(place -> SUMS.has(row.peek(place))))
                .toList();
        table.noteLeftOut(
                rows.stream()
                        .filter(row -> !parts.isEmpty() && places.stream().anyMatch(place -> SUMS.has(row.peek(place))))
                        .toList(),
                "it sums up other rows");
        Map<List<String>, Row> lots = new LinkedHashMap<>();
        for (Row row : parts.isEmpty() ? rows : parts) {
            lots.merge(marks.stream().map(row::peek).toList(), row, (earlier, later) -> latest(earlier, later, dates));
        }
        places.forEach(table::markRead);
        return List.copyOf(lots.values());
    }

    private Row latest(Row first, Row second, List<Column> dates) {
        Column date = dates.isEmpty() || !table.says(dates.get(0), "count|counted|as of|stock") ? null : dates.get(0);
        Moment a = date == null ? null : first.moment(date);
        Moment b = date == null ? null : second.moment(date);
        if (a == null || b == null || a.date().equals(b.date())) {
            second.fault(
                    item,
                    "this type is counted in row " + first.number() + " already, and no location, lot or serial"
                            + " tells the two apart; add one, or keep one row with what is in stock");
            return first;
        }
        table.note("of several counts of one item in one place, the latest is read");
        return a.date().isAfter(b.date()) ? first : second;
    }
}
