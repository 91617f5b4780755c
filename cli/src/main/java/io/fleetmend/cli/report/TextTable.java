package io.fleetmend.cli.report;

import io.fleetmend.cli.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Columns aligned for a terminal. A column that holds only figures is aligned to the right. */
public final class TextTable {
    private static final Pattern FIGURE = Pattern.compile("([+-]?[\\d.]+(e[+-]\\d+)?%?|-)?");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        row((Object[]) headings);
    }

    /** Adds one cell for each heading. */
    public TextTable row(Object... cells) {
        rows.add(Stream.of(cells).map(cell -> Terminal.safe(cell.toString())).toList());
        return this;
    }

    /** The table, each line indented by two spaces and ended. */
    public String render() {
        int columns = rows.get(0).size();
        int[] widths = new int[columns];
        boolean[] words = new boolean[columns];
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < columns; c++) {
                String cell = rows.get(r).get(c);
                widths[c] = Math.max(widths[c], width(cell));
                words[c] = words[c] || (r > 0 && !FIGURE.matcher(cell).matches());
            }
        }
        StringBuilder out = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < columns; c++) {
                String gap = " ".repeat(widths[c] - width(row.get(c)));
                line.append("  ").append(words[c] ? row.get(c) + gap : gap + row.get(c));
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }

    /** East Asian letters take two cells of a terminal. */
    private static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            width += (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300 ? 2 : 1;
        }
        return width;
    }
}
