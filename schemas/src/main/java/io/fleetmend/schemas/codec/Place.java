package io.fleetmend.schemas.codec;

import com.fasterxml.jackson.databind.node.TextNode;
import org.jspecify.annotations.Nullable;

/** Where a value sits in a record, as in {@code payload.readings[2].age}. The text is built only for an error. */
record Place(@Nullable Place parent, Step step, Object name) {
    static final Place ROOT = new Place(null, Step.FIELD, "");
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_DETAIL = 200;

    enum Step {
        FIELD,
        ITEM,
        KEY
    }

    Place field(String field) {
        return new Place(this, Step.FIELD, field);
    }

    Place item(int index) {
        return new Place(this, Step.ITEM, index);
    }

    Place key(String key) {
        return new Place(this, Step.KEY, key);
    }

    UnreadableRecordException fault(String problem) {
        return new UnreadableRecordException(parent == null ? problem : path() + ": " + problem);
    }

    double requireFinite(double number) {
        if (!Double.isFinite(number)) {
            throw fault(number + " is not allowed; send a finite number");
        }
        return number;
    }

    private String path() {
        if (parent == null) {
            return "";
        }
        String before = parent.path();
        return switch (step) {
            case FIELD -> before.isEmpty() ? name.toString() : before + "." + name;
            case ITEM -> before + "[" + name + "]";
            case KEY -> before + "[" + quote(name.toString()) + "]";
        };
    }

    /** A sender's text, short and with its control characters escaped. */
    static String quote(String text) {
        return shorten(TextNode.valueOf(cut(text, LONGEST_QUOTE)).toString());
    }

    /** A library's message, short and on one line. */
    static String shorten(@Nullable String detail) {
        return detail == null ? "no detail" : cut(detail, LONGEST_DETAIL).replaceAll("\\p{Cc}+", " ");
    }

    private static String cut(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }
}
