package io.fleetmend.intake.log;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The layouts that a ULog defines for its records. Fields are found by name, since they move between releases. */
final class UlogFormats {
    /** Real logs define under 200 kB, nested two deep. */
    private static final int MOST_TEXT = 1 << 20;

    private static final int DEEPEST = 8;
    private static final int LONGEST_RECORD = 0xFFFF;
    private static final Pattern FIELD = Pattern.compile("(\\w+)(?:\\[(\\d{1,5})])? (\\w+)");

    /** {@code size} is that of one of its {@code count} elements. */
    record Field(String type, int offset, int size, int count) {}

    /** A record may leave out the padding at its end, and is then {@code shortest} bytes long. */
    record Layout(Map<String, Field> fields, int size, int shortest) {
        @Nullable
        Field field(String name) {
            return fields.get(name);
        }
    }

    private final Map<String, String> definitions = new HashMap<>();
    private final Map<String, @Nullable Layout> layouts = new HashMap<>();
    private int text;

    /** Takes a definition such as {@code name:uint64_t timestamp;bool landed;}. */
    void define(String definition) {
        int colon = definition.indexOf(':');
        if (colon > 0 && text < MOST_TEXT) {
            text += definition.length();
            definitions.putIfAbsent(definition.substring(0, colon), definition.substring(colon + 1));
        }
    }

    /** Null if it is not defined, or cannot be. */
    @Nullable
    Layout layout(String name) {
        return layout(name, 0);
    }

    private @Nullable Layout layout(String name, int depth) {
        String definition = definitions.get(name);
        if (definition != null && depth <= DEEPEST && !layouts.containsKey(name)) {
            // A type that holds itself finds this, and fails.
            layouts.put(name, null);
            layouts.put(name, parse(definition, depth));
        }
        return layouts.get(name);
    }

    private @Nullable Layout parse(String definition, int depth) {
        Map<String, Field> fields = new LinkedHashMap<>();
        long size = 0;
        long shortest = 0;
        for (String part : definition.split(";", -1)) {
            if (part.isEmpty()) {
                continue;
            }
            Matcher field = FIELD.matcher(part);
            int each = field.matches() ? sizeOf(field.group(1), depth) : -1;
            if (each < 0) {
                return null;
            }
            int count = field.group(2) == null ? 1 : Integer.parseInt(field.group(2));
            fields.put(field.group(3), new Field(field.group(1), (int) size, each, count));
            size += (long) each * count;
            shortest = field.group(3).startsWith("_padding") ? shortest : size;
            if (size > LONGEST_RECORD) {
                return null;
            }
        }
        return new Layout(fields, (int) size, (int) shortest);
    }

    private int sizeOf(String type, int depth) {
        return switch (type) {
            case "int8_t", "uint8_t", "bool", "char" -> 1;
            case "int16_t", "uint16_t" -> 2;
            case "int32_t", "uint32_t", "float" -> 4;
            case "int64_t", "uint64_t", "double" -> 8;
            default -> {
                Layout nested = layout(type, depth + 1);
                yield nested == null ? -1 : nested.size();
            }
        };
    }
}
