package io.fleetmend.intake.log;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The layout of one kind of DataFlash record. Offsets count from the record's first byte. */
record DataFlashFormat(String name, Map<String, Column> columns) {
    static final int HEADER = 3;

    /** {@code letter} is its type. */
    record Column(char letter, int offset, int size) {}

    /** Null unless the letters add up to the length, as those of a damaged definition seldom do. */
    static @Nullable DataFlashFormat of(String name, int length, String letters, String headings) {
        String[] names = headings.split(",", -1);
        Map<String, Column> columns = new HashMap<>();
        int offset = HEADER;
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            int size = sizeOf(letter);
            if (size == 0) {
                // A type from a later release: what precedes it can still be read.
                offset = Character.isLetter(letter) && offset < length ? length : -1;
                break;
            }
            if (i < names.length) {
                columns.put(names[i].strip(), new Column(letter, offset, size));
            }
            offset += size;
        }
        return offset == length && name.matches("\\w+") ? new DataFlashFormat(name, columns) : null;
    }

    /** The first of these that it has, or null. */
    @Nullable
    Column column(String... names) {
        for (String each : names) {
            if (columns.containsKey(each)) {
                return columns.get(each);
            }
        }
        return null;
    }

    private static int sizeOf(char letter) {
        return switch (letter) {
            case 'b', 'B', 'M' -> 1;
            case 'h', 'H', 'c', 'C', 'g' -> 2;
            case 'i', 'I', 'e', 'E', 'L', 'f', 'n' -> 4;
            case 'd', 'q', 'Q' -> 8;
            case 'N' -> 16;
            case 'Z', 'a' -> 64;
            default -> 0;
        };
    }
}
