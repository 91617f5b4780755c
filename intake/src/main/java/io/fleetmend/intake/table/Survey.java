package io.fleetmend.intake.table;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a table as one layout sees it, for a person to check. It can be had of a table that cannot be read.
 *
 * @param fields one for each heading, from the left
 */
public record Survey(List<Field> fields) {
    private static final int SAMPLES = 3;
    private static final int MOST_FIELDS = 300;
    private static final int LONGEST_TEXT = 60;

    /**
     * A heading, with the first values below it.
     *
     * @param index its place in the header, from 0
     * @param handle what {@link TableOptions} must call it to mean no other
     * @param column the name of the column that it stands for, if any
     */
    public record Field(
            int index,
            String heading,
            String handle,
            List<String> samples,
            @Nullable String column) {}

    /** The visible sheets of a workbook; none for a text. */
    public static List<String> sheets(Input input) {
        byte[] bytes = TableReader.bytes(input);
        return TableReader.isWorkbook(bytes)
                ? List.copyOf(Workbook.sheets(input.name(), bytes, List.of()).keySet())
                : List.of();
    }

    /** One survey for each layout. Throws {@link BadFileException} if the file is no table at all. */
    public static List<Survey> of(Input input, List<Layout> layouts, TableOptions options) {
        String file = input.name();
        byte[] bytes = TableReader.bytes(input);
        List<Grid> grids = TableReader.isWorkbook(bytes)
                ? List.copyOf(Workbook.sheets(file, bytes, options.sheets()).values())
                : DelimitedText.readings(file, TextFile.decode(file, bytes, options.charset(), note -> {}));
        return layouts.stream()
                .map(layout -> grids.stream()
                        .map(grid -> Header.find(grid, layout, options))
                        .filter(Objects::nonNull)
                        .reduce(Header::better)
                        .map(Survey::of)
                        .orElse(new Survey(List.of())))
                .toList();
    }

    private static Survey of(Header header) {
        List<Line> rows = new ArrayList<>();
        header.grid.scan(line -> line.number() <= header.line.number() || (rows.add(line) && rows.size() < SAMPLES));
        Map<Integer, String> columns = new HashMap<>();
        header.found.forEach((column, heading) -> columns.put(heading.index(), column.name()));
        return new Survey(IntStream.range(0, header.line.cells().size())
                .filter(i -> !header.line.at(i).isEmpty())
                .limit(MOST_FIELDS)
                .mapToObj(i -> Heading.of(i, header.line.at(i).text()))
                .map(heading -> new Field(
                        heading.index(),
                        cut(heading.text()),
                        isRepeated(heading, header.line) ? "@" + heading.letters() : header.handle(heading),
                        rows.stream()
                                .map(row -> cut(row.at(heading.index()).text()))
                                .toList(),
                        columns.get(heading.index())))
                .toList());
    }

    /** The header forgets a heading that is ignored, and so does not see that another has its name. */
    private static boolean isRepeated(Heading heading, Line line) {
        return line.cells().stream()
                        .filter(cell -> cell.text().equals(heading.text()))
                        .count()
                > 1;
    }

    private static String cut(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "…";
    }

    /** Whether some heading stands for one of these columns. */
    public boolean has(String... columns) {
        return fields.stream()
                .anyMatch(field -> field.column != null && List.of(columns).contains(field.column));
    }

    /** With the columns that were really read, which the values decide too. */
    public Survey asRead(Table table) {
        return new Survey(fields.stream()
                .map(field ->
                        new Field(field.index, field.heading, field.handle, field.samples, table.readAs(field.index)))
                .toList());
    }
}
