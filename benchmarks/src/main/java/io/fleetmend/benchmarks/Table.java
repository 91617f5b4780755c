package io.fleetmend.benchmarks;

import java.util.Collections;
import java.util.Locale;

/** A Markdown table, ready to be pasted into the docs. */
public final class Table {
    private final StringBuilder text = new StringBuilder();

    public Table(String... columns) {
        row(columns);
        row(Collections.nCopies(columns.length, "---").toArray(String[]::new));
    }

    public void row(String... cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    /** Formats with a decimal point, whatever the machine's locale. */
    public static String fixed(double value, int digits) {
        return String.format(Locale.ROOT, "%,." + digits + "f", value);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
