package io.fleetmend.intake.table;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.table.TableOptions.DateOrder;
import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of one table, and the faults found in them so far. */
public final class Table {
    private static final int MAX_FAULTS = 100;

    private final Header header;
    private final TableOptions options;
    private final Consumer<String> notes;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Heading> headings;
    private final List<Row> rows = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> said = new HashSet<>();
    private @Nullable Set<DecimalMark> marks;
    private @Nullable Set<DateOrder> orders;

    private record Fault(int row, String text) {}

    Table(Header header, TableOptions options, Consumer<String> notes) {
        this.header = header;
        this.options = options;
        this.notes = notes;
        headings = List.copyOf(header.found.values());
        header.found.keySet().forEach(column -> positions.put(column.name(), positions.size()));
    }

    /** The file, and the sheet if any. */
    public String name() {
        return header.grid.name();
    }

    public List<Row> rows() {
        return rows;
    }

    public boolean has(Column column) {
        return positions.containsKey(column.name());
    }

    /** Whether the table has this column and some cell of it is filled. */
    public boolean uses(Column column) {
        return has(column) && rows.stream().anyMatch(row -> !row.isEmpty(column));
    }

    /** Tells the user something about this table, once. */
    public void note(String message) {
        if (said.add(message)) {
            notes.accept(header.grid.name() + ": " + message);
        }
    }

    /** Records a fault of the table as a whole. */
    public void fault(String message) {
        faults.add(new Fault(0, header.grid.name() + ": " + message));
    }

    /** Throws the faults recorded so far, if any, in the order of their rows. */
    public void check() {
        if (!faults.isEmpty()) {
            throw new BadFileException(faults.stream()
                    .sorted(Comparator.comparingInt(Fault::row))
                    .map(Fault::text)
                    .toList());
        }
    }

    void fault(int row, @Nullable Column column, String message) {
        String place = column != null && has(column) ? ", " + heading(column).place() : "";
        faults.add(new Fault(row, header.grid.name() + ": row " + row + place + ": " + message));
        if (faults.size() >= MAX_FAULTS) {
            check();
        }
    }

    /** Records a fault that a single flag mends, at the first row that has it. */
    void faultOnce(int row, Column column, String cause, String message) {
        if (said.add(column.name() + " " + cause)) {
            fault(row, column, message);
        }
    }

    boolean fillsBlanks() {
        return !options.fillDown().isEmpty() || !options.blanks().isEmpty();
    }

    /** Whether the user chose this column's heading with a flag. */
    public boolean isChosen(Column column) {
        return options.headings().containsKey(column.name());
    }

    /** Hours or cycles, if this column's heading says so; else null. */
    public @Nullable Unit unitInHeading(Column column) {
        Heading.Measure measure = heading(column).measure();
        return measure == Heading.Measure.HOURS ? Unit.HOURS : measure == Heading.Measure.CYCLES ? Unit.CYCLES : null;
    }

    /** Notes that of two columns which say the same, only the first is read. */
    public void notePreferred(Column read, Column passedOver) {
        note(heading(read).place() + " is read, and not " + heading(passedOver).place()
                + "; for the reverse, give --column " + read.name() + "=");
    }

    /** Keeps the cells of the known columns, with blanks filled as the flags say. */
    void add(Line line) {
        Cell[] cells = new Cell[headings.size()];
        positions.forEach((name, position) -> {
            Cell cell = line.at(headings.get(position).index());
            if (cell.isEmpty() && options.fillDown().contains(name) && !rows.isEmpty()) {
                cell = rows.get(rows.size() - 1).cellAt(position);
            }
            cells[position] = cell.isEmpty() ? Cell.of(options.blanks().getOrDefault(name, "")) : cell;
        });
        rows.add(new Row(this, line.number(), cells));
    }

    /** Where a row keeps this column's cell; -1 if the table lacks it. */
    int position(Column column) {
        return positions.getOrDefault(column.name(), -1);
    }

    Heading heading(Column column) {
        return headings.get(position(column));
    }

    /** The mark to take where a number allows both: by the flag, the other numbers or the separator. Else null. */
    @Nullable
    DecimalMark decimalMark(String text) {
        if (options.decimal() != null) {
            return options.decimal();
        }
        if (marks == null) {
            marks = header.found.keySet().stream()
                    .filter(Column::numeric)
                    .flatMap(column -> rows.stream().map(row -> row.cell(column)))
                    .filter(cell -> cell.kind() == Cell.Kind.TEXT)
                    .map(cell -> Numerals.evidence(cell.folded()))
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());
        }
        // Where the comma is the decimal mark, spreadsheets separate cells with semicolons.
        if (marks.isEmpty() && header.grid.separator() == ',' && text.contains(".")) {
            return DecimalMark.POINT;
        }
        return marks.size() == 1 ? marks.iterator().next() : null;
    }

    /** The order that the flag gives, or else those under which most of the column's dates can be read. */
    Set<DateOrder> dateOrders(Column column) {
        if (options.dateOrder() != null) {
            return EnumSet.of(options.dateOrder());
        }
        if (orders == null) {
            List<String> dates = rows.stream()
                    .map(row -> row.cell(column).folded())
                    .distinct()
                    .toList();
            TreeMap<Long, Set<DateOrder>> byCount = new TreeMap<>();
            for (DateOrder order : DateOrder.values()) {
                long read = dates.stream()
                        .filter(text -> Moment.parse(text, order) != null)
                        .count();
                byCount.computeIfAbsent(read, count -> EnumSet.noneOf(DateOrder.class))
                        .add(order);
            }
            orders = byCount.lastEntry().getValue();
        }
        return orders;
    }
}
