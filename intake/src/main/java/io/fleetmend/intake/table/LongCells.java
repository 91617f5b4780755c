package io.fleetmend.intake.table;

import io.fleetmend.intake.BadFileException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Refuses a huge line or quoted cell as its bytes go by, before they fill the memory. It needs no encoding: in all
 * that are read, a line end, a separator and a quote are their ASCII bytes, among zeros at most.
 */
final class LongCells extends FilterInputStream {
    /** Four bytes for each character of the longest line that a table may have. */
    private static final int MAX_BYTES = 4 * DelimitedText.MAX_LINE;

    private enum Place {
        CELL_START,
        IN_CELL,
        IN_QUOTES,
        AFTER_QUOTE
    }

    private final String name;
    private Place place = Place.CELL_START;
    private boolean started;
    private boolean workbook;
    private int line = 1;
    private int quotedFrom;
    private int inLine;
    private int inQuotes;

    LongCells(String name, InputStream in) {
        super(in);
        this.name = name;
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
        int count = super.read(bytes, from, most);
        if (!started) {
            started = true;
            workbook = count >= 3 && bytes[from] == 'P' && bytes[from + 1] == 'K' && bytes[from + 2] == 3;
        }
        for (int i = 0; i < count && !workbook; i++) {
            pass(bytes[from + i]);
        }
        return count;
    }

    private void pass(byte next) {
        boolean lineEnd = next == '\n' || next == '\r';
        inLine = lineEnd ? 0 : inLine + 1;
        inQuotes += place == Place.IN_QUOTES ? 1 : 0;
        if (inLine > MAX_BYTES) {
            throw DelimitedText.lineTooLong(name, line);
        }
        if (inQuotes > MAX_BYTES) {
            throw new BadFileException(name + ": line " + quotedFrom + ": a quoted cell is longer than "
                    + DelimitedText.MAX_LINE + " characters; shorten it, or close its quote");
        }
        line += next == '\n' ? 1 : 0;
        if (next == '"' && place == Place.CELL_START) {
            quotedFrom = line;
            inQuotes = 0;
            place = Place.IN_QUOTES;
        } else if (next == '"' && place != Place.IN_CELL) {
            place = place == Place.IN_QUOTES ? Place.AFTER_QUOTE : Place.IN_QUOTES;
        } else if (place != Place.IN_QUOTES && next != 0 && next != ' ') {
            boolean parts = lineEnd || next == ',' || next == ';' || next == '\t' || next == '|';
            place = parts ? Place.CELL_START : Place.IN_CELL;
        }
    }
}
