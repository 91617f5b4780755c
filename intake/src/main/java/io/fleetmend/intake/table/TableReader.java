package io.fleetmend.intake.table;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a table in a file, whatever its extension says, and loads the rows below its header. */
public final class TableReader {
    private static final int MAX_ROWS = 1_000_000;
    private static final int VALUES_SHARED = 500;
    private static final Pattern SUBTOTAL =
            Pattern.compile("(?:.* )?(?:sub ?)?totals?:?|(?:sub ?)?total(?: for|:) .*|소계|합계");
    private static final String CODE_FENCE = "```";
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "합계", "총계", "계");

    private final Header header;
    private final Table table;
    private final List<Heading> kept;
    private final List<Map<String, Cell>> values = new ArrayList<>();
    private final List<Integer> overlong = new ArrayList<>();
    private boolean anyOfHeaderWidth;
    private @Nullable Line last;

    private TableReader(Header header, Table table) {
        this.header = header;
        this.table = table;
        kept = table.kept();
        kept.forEach(heading -> values.add(new HashMap<>()));
    }

    /**
     * The table, with at least one row. Faults of single rows are left in it, to be reported with the caller's.
     *
     * @param notes told of whatever was assumed or passed over
     */
    public static Table read(Input input, Layout layout, TableOptions options, Consumer<String> notes) {
        return read(input, layout, null, table -> false, options, notes);
    }

    /** The same, but in the special layout if the file has all that this needs and its rows pass the test. */
    public static Table read(
            Input input,
            Layout layout,
            @Nullable Layout special,
            Predicate<Table> test,
            TableOptions options,
            Consumer<String> notes) {
        Header header = header(input, layout, options, notes);
        Header other = special == null ? null : Header.find(header.grid, special, options);
        Table table = other != null && other.isComplete() ? load(other, options, notes) : null;
        return table != null && test.test(table) ? table : load(header, options, notes);
    }

    /** Whether the file's header has all that the special layout needs, or what the other wants past its first group. */
    public static boolean resembles(Input input, Layout special, Layout layout, TableOptions options) {
        Header header = header(input, layout, options, note -> {});
        Header other = Header.find(header.grid, special, options);
        return (other != null && other.isComplete())
                || layout.wants().stream().skip(1).allMatch(header::hasAny);
    }

    private static Header header(Input input, Layout layout, TableOptions options, Consumer<String> notes) {
        String file = input.name();
        byte[] bytes = bytes(input);
        return isWorkbook(bytes)
                ? inWorkbook(file, bytes, layout, options, notes)
                : inText(file, TextFile.decode(file, bytes, options.charset(), notes), layout, options);
    }

    static byte[] bytes(Input input) {
        return TextFile.bytes(new Input(input.name(), input.size(), () -> new LongCells(input.name(), input.open())));
    }

    static boolean isWorkbook(byte[] bytes) {
        return TextFile.startsWith(bytes, 'P', 'K', 3, 4);
    }

    private static Table load(Header header, TableOptions options, Consumer<String> notes) {
        if (!header.faults().isEmpty()) {
            throw new BadFileException(header.faults());
        }
        Table table = new Table(header, options, notes);
        new TableReader(header, table).load();
        if (table.rows().isEmpty()) {
            table.fault("there are no rows below the header in row " + header.line.number());
            table.check();
        }
        header.found.keySet().forEach(table::fillBlanks);
        return table;
    }

    private static Header inText(String file, String text, Layout layout, TableOptions options) {
        List<Grid> readings = DelimitedText.readings(file, text);
        List<Header> headers = readings.stream()
                .map(grid -> Header.find(grid, layout, options))
                .filter(Objects::nonNull)
                .toList();
        if (headers.isEmpty()) {
            // Either there is no row, or the first has a broken quote, which this reports.
            readings.get(0).scan(line -> false);
        }
        return best(file, headers.stream());
    }

    private static Header inWorkbook(
            String file, byte[] bytes, Layout layout, TableOptions options, Consumer<String> notes) {
        Map<String, Header> headers = new LinkedHashMap<>();
        Workbook.sheets(file, bytes, options.sheets())
                .forEach((name, grid) -> headers.compute(name, (n, none) -> Header.find(grid, layout, options)));
        if (headers.values().stream().noneMatch(Header::isComplete)) {
            return best(file, headers.values().stream());
        }
        headers.values().removeIf(header -> !header.isComplete());
        if (headers.keySet().stream().anyMatch(layout.name()::equalsIgnoreCase)) {
            headers.keySet().removeIf(name -> !name.equalsIgnoreCase(layout.name()));
        }
        long most = headers.values().stream().mapToLong(Header::wantsMet).max().orElseThrow();
        if (headers.values().removeIf(header -> header.wantsMet() < most) && headers.size() == 1) {
            notes.accept(headers.values().iterator().next().grid.name() + ": only this sheet is read");
        }
        if (headers.size() > 1) {
            throw new BadFileException(file + ": several sheets could be the " + layout.name() + " table ("
                    + headers.keySet().stream().map(NearestName::quote).collect(Collectors.joining(", "))
                    + "); choose one with --sheet NAME");
        }
        return headers.values().iterator().next();
    }

    private static Header best(String file, Stream<Header> candidates) {
        return candidates
                .reduce(Header::better)
                .orElseThrow(() -> new BadFileException(file + ": is empty; it needs a header row and rows below it"));
    }

    private void load() {
        header.grid.scan(line -> {
            if (line.number() > header.line.number()
                    && !repeatsHeader(line)
                    && !line.at(0).text().equals(CODE_FENCE)) {
                if (last != null && isSubtotal(last)) {
                    table.note("rows of subtotals were left out");
                } else if (last != null) {
                    add(last);
                }
                last = line;
            }
            return true;
        });
        if (last != null && (isTotal(last) || isSubtotal(last) || isBareSum(last))) {
            table.note("row " + last.number() + " is a total and was left out");
        } else if (last != null) {
            add(last);
        }
        // An empty cell too many is harmless in every row. In only some, a decimal comma has split a number.
        if (anyOfHeaderWidth) {
            overlong.forEach(this::tooManyCells);
        }
    }

    private void add(Line line) {
        if (table.rows().size() == MAX_ROWS) {
            throw new BadFileException(header.grid.name() + ": has more than " + MAX_ROWS + " rows; split it");
        }
        if (line.filled() == 1 && header.found.size() > 2 && !table.fillsBlanks() && !isLoneValue(line)) {
            table.fault(
                    line.number(),
                    null,
                    "holds only " + NearestName.quote(line.first().text())
                            + "; complete the row, or delete it if it is a remark");
            return;
        }
        int width = header.line.cells().size();
        char separator = header.grid.separator();
        if (separator != 0 && line.cells().size() > width) {
            if (line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                tooManyCells(line.number());
                return;
            }
            if (separator == ',' && hasNumbersSideBySide(line)) {
                overlong.add(line.number());
            }
        } else {
            anyOfHeaderWidth = true;
        }
        Cell[] cells = new Cell[kept.size()];
        Arrays.setAll(cells, i -> shared(i, line.at(kept.get(i).index())));
        table.rows().add(new Row(table, line.number(), cells));
    }

    /** Most columns repeat a few values, which then take their memory once. */
    private Cell shared(int position, Cell cell) {
        Map<String, Cell> known = values.get(position);
        return known.size() < VALUES_SHARED && cell.kind() == Cell.Kind.TEXT
                ? known.computeIfAbsent(cell.text(), text -> cell)
                : cell;
    }

    /** A part that is still in use may have only its date of fitting, and that is no remark. */
    private static boolean isLoneValue(Line line) {
        return line.first().text().matches("\\d[\\d\\W]*");
    }

    private void tooManyCells(int row) {
        table.fault(
                row,
                null,
                "has more cells than the header; put quotes around a value that holds the separator,"
                        + " such as \"12,5\", or give the extra column a heading");
    }

    private static boolean hasNumbersSideBySide(Line line) {
        return IntStream.range(1, line.cells().size())
                .anyMatch(i -> line.at(i - 1).text().matches("\\d+")
                        && line.at(i).text().matches("\\d+(\\.\\d+)?"));
    }

    /** Exports that were joined, or printed page by page, have their header several times. */
    private boolean repeatsHeader(Line line) {
        for (Heading heading : header.found.values()) {
            if (!line.at(heading.index()).text().equals(heading.text())) {
                return false;
            }
        }
        return true;
    }

    /** Among other rows, a total is known by its word and by a gap where they have a value. */
    private boolean isSubtotal(Line line) {
        return line.filled() < header.line.filled()
                && line.cells().stream()
                        .limit(2)
                        .anyMatch(cell -> cell.text().length() <= Limits.ID_LENGTH
                                && SUBTOTAL.matcher(cell.folded()).matches());
    }

    /** A last row with no name at its start, and a number that is the sum of those above it. */
    private boolean isBareSum(Line line) {
        return table.rows().size() > 1
                && line.at(0).isEmpty()
                && line.cells().stream().allMatch(cell -> cell.isEmpty() || Numerals.plain(cell.text()) != null)
                && header.found.entrySet().stream()
                        .anyMatch(found -> !found.getKey().numeric()
                                && line.at(found.getValue().index()).isEmpty()
                                && table.rows().stream().noneMatch(row -> row.isEmpty(found.getKey())))
                && header.found.entrySet().stream().anyMatch(found -> {
                    Double given = line.at(found.getValue().index()).isEmpty()
                            ? null
                            : Numerals.plain(line.at(found.getValue().index()).text());
                    double sum = table.rows().stream()
                            .mapToDouble(row -> Objects.requireNonNullElse(row.peekNumber(found.getKey()), 0.0))
                            .sum();
                    return given != null && given > 0 && Math.abs(given - sum) < 1e-6;
                });
    }

    private static boolean isTotal(Line line) {
        return TOTALS.contains(Heading.key(line.first().text()));
    }
}
