package io.fleetmend.core.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.fleetmend.core.problem.NearestName;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of a JSON text, numbered in the order of the text from the root at 0. They are kept in a few arrays: a
 * large fleet has a million, and as objects they would cost more to collect than to parse.
 */
final class Tree {
    /** What a value can be. */
    enum Kind {
        OBJECT,
        LIST,
        TEXT,
        NUMBER,
        TRUE,
        FALSE,
        NULL
    }

    static final int ROOT = 0;

    /** Stands for a value that is not there. */
    static final int NONE = -1;

    /** About what a problem file takes for a value. */
    private static final int CHARACTERS_A_VALUE = 14;

    /** A longer text may be refused at its first token, so its length alone claims no more. */
    private static final int MOST_AT_FIRST = 1 << 20;

    private static final int REMEMBERED_TEXTS = 1 << 10;

    private Kind[] kinds = new Kind[0];
    private String[] names = new String[0];
    private String[] texts = new String[0];
    private double[] numbers = new double[0];
    private int[] ends = new int[0];
    private int[] parents = new int[0];
    private int size;

    /** Slots and part types repeat in every system, and can then share one string. */
    private final String[] recent = new String[REMEMBERED_TEXTS];

    Tree(int characters) {
        resize(Math.min(MOST_AT_FIRST, 1 + characters / CHARACTERS_A_VALUE));
    }

    /** Reads the value that the parser is at. */
    void read(JsonParser parser) throws IOException {
        int open = NONE;
        String name = null;
        for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
            switch (token) {
                case FIELD_NAME -> name = parser.currentName();
                case START_OBJECT -> open = add(Kind.OBJECT, open, name);
                case START_ARRAY -> open = add(Kind.LIST, open, name);
                case END_OBJECT, END_ARRAY -> {
                    ends[open] = size;
                    open = parents[open];
                }
                case VALUE_STRING -> {
                    int value = add(Kind.TEXT, open, name);
                    texts[value] = shared(parser.getText());
                }
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                    int value = add(Kind.NUMBER, open, name);
                    numbers[value] = parser.getDoubleValue();
                }
                case VALUE_TRUE -> add(Kind.TRUE, open, name);
                case VALUE_FALSE -> add(Kind.FALSE, open, name);
                default -> add(Kind.NULL, open, name);
            }
            if (open == NONE) {
                return;
            }
        }
    }

    private int add(Kind kind, int parent, @Nullable String name) {
        if (size == kinds.length) {
            resize(2 * size);
        }
        kinds[size] = kind;
        names[size] = Objects.requireNonNullElse(name, "");
        parents[size] = parent;
        ends[size] = size + 1;
        return size++;
    }

    private void resize(int capacity) {
        kinds = Arrays.copyOf(kinds, capacity);
        names = Arrays.copyOf(names, capacity);
        texts = Arrays.copyOf(texts, capacity);
        numbers = Arrays.copyOf(numbers, capacity);
        ends = Arrays.copyOf(ends, capacity);
        parents = Arrays.copyOf(parents, capacity);
    }

    private String shared(String text) {
        int place = text.hashCode() & (REMEMBERED_TEXTS - 1);
        if (!text.equals(recent[place])) {
            recent[place] = text;
        }
        return recent[place];
    }

    int size() {
        return size;
    }

    Kind kind(int value) {
        return kinds[value];
    }

    /** Of a member of an object. */
    String name(int value) {
        return names[value];
    }

    String text(int value) {
        return texts[value];
    }

    double number(int value) {
        return numbers[value];
    }

    /**
     * The first value that follows this one and all that it holds. What an object or a list holds starts at the next
     * number, and goes from end to end until the holder's own end.
     */
    int end(int value) {
        return ends[value];
    }

    /** How many values an object or a list holds directly. */
    int count(int holder) {
        int count = 0;
        for (int value = holder + 1; value < ends[holder]; value = ends[value]) {
            count++;
        }
        return count;
    }

    int[] held(int holder) {
        int[] held = new int[count(holder)];
        for (int i = 0, value = holder + 1; i < held.length; value = ends[value]) {
            held[i++] = value;
        }
        return held;
    }

    /** The last member of the object with this name, or {@link #NONE}. */
    int member(int object, String name) {
        int found = NONE;
        for (int member = object + 1; member < ends[object]; member = ends[member]) {
            found = name.equals(names[member]) ? member : found;
        }
        return found;
    }

    String path(int value) {
        int parent = parents[value];
        if (parent == NONE) {
            return "";
        }
        String above = path(parent);
        if (kind(parent) == Kind.OBJECT) {
            return above.isEmpty() ? names[value] : above + "." + names[value];
        }
        int index = 0;
        for (int item = parent + 1; item < value; item = ends[item]) {
            index++;
        }
        return above + "[" + index + "]";
    }

    /** The value at this path below the given one, or the last one on the way that exists. */
    int nearest(int value, String path) {
        String rest = path.startsWith(".") ? path.substring(1) : path;
        if (kind(value) == Kind.LIST && rest.matches("(?s)\\[\\d{1,9}].*")) {
            int close = rest.indexOf(']');
            int item = value + 1;
            for (int skipped = Integer.parseInt(rest.substring(1, close));
                    skipped > 0 && item < ends[value];
                    skipped--) {
                item = ends[item];
            }
            return item < ends[value] ? nearest(item, rest.substring(close + 1)) : value;
        }
        if (kind(value) == Kind.OBJECT) {
            // A part type's id can be a name, and may hold dots.
            String name = member(value, rest) != NONE ? rest : rest.split("[.\\[]", 2)[0];
            int member = member(value, name);
            return member == NONE ? value : nearest(member, rest.substring(name.length()));
        }
        return value;
    }

    /** The value as a message names it. */
    String describe(int value) {
        return switch (kind(value)) {
            case TEXT -> "the text " + NearestName.quote(texts[value]);
            case NUMBER -> "the number " + Double.toString(numbers[value]).replaceFirst("\\.0$", "");
            case LIST -> "a list";
            case OBJECT -> "an object";
            case TRUE -> "true";
            case FALSE -> "false";
            case NULL -> "null";
        };
    }
}
