package io.fleetmend.intake.table;

import java.text.Normalizer;
import java.util.Locale;

/** What one cell shows. A workbook also tells what kind of value it holds. */
record Cell(String text, Kind kind) {
    static final Cell EMPTY = new Cell("", Kind.TEXT);

    enum Kind {
        TEXT,
        /** The text has a decimal point and no grouping. */
        NUMBER,
        /** The text is in ISO 8601. */
        DATE,
        /** A date that the sheet shows as a time of day alone. The text is the whole, in ISO 8601. */
        CLOCK,
        /** The text says what is wrong. */
        ERROR
    }

    /** Text without the spaces and invisible characters around it, and with its accents composed. */
    static Cell of(String raw) {
        int start = 0;
        int end = raw.length();
        while (start < end && invisible(raw.charAt(start))) {
            start++;
        }
        while (start < end && invisible(raw.charAt(end - 1))) {
            end--;
        }
        // Exports write ="00123" to keep a spreadsheet from dropping the zeros.
        if (end - start > 2 && raw.startsWith("=\"", start) && raw.indexOf('"', start + 2) == end - 1) {
            return of(raw.substring(start + 2, end - 1));
        }
        return start == end ? EMPTY : new Cell(normalized(raw.substring(start, end), Normalizer.Form.NFC), Kind.TEXT);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    /** As {@link #folded}, but without a date that the sheet does not show. */
    String shown() {
        return kind == Kind.CLOCK ? text.substring(text.indexOf('T') + 1) : folded();
    }

    /** In lower case, with full-width forms and special spaces made plain. */
    String folded() {
        return normalized(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** Nearly all cells are ASCII, which needs none of the normalizer's work. */
    private static String normalized(String text, Normalizer.Form form) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return Normalizer.normalize(text, form);
            }
        }
        return text;
    }

    /** Fixed-width exports pad with NUL, and DOS programs end a file with 0x1A. */
    private static boolean invisible(char c) {
        return Character.isSpaceChar(c)
                || Character.isWhitespace(c)
                || c == 0
                || c == 0x1A
                || Character.getType(c) == Character.FORMAT;
    }
}
