package io.fleetmend.core.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import io.fleetmend.core.internal.form.Member;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A JSON object being written. Values are texts, numbers, booleans, enum constants, lists, maps and such objects. */
public final class JsonOutput {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final Map<String, Object> members = new LinkedHashMap<>();

    /** How a constant is spelt in files: {@code DONOR_AGE} is {@code donor-age}. */
    public static String word(Enum<?> constant) {
        return Member.word(constant);
    }

    /** Adds a field, unless the value is null. */
    public JsonOutput put(String name, @Nullable Object value) {
        if (value != null) {
            members.put(name, value);
        }
        return this;
    }

    /** Adds a field, unless the value is the one that its absence stands for. */
    public JsonOutput putUnless(String name, Object value, Object absent) {
        return value.equals(absent) ? this : put(name, value);
    }

    public <T> JsonOutput putEach(String name, List<T> items, Function<T, JsonOutput> writer) {
        return put(name, items.stream().map(writer).toList());
    }

    /** The object on one line, with no line end. */
    public String line() {
        return render(value -> false, false);
    }

    /** The object with a line for each field and for each object in a list, and a final line end. */
    public String pretty() {
        return render(JsonOutput::spreads, true) + "\n";
    }

    /** The object with a line for each field of every object that holds another, and a final line end. */
    public String indented() {
        return render(JsonOutput::nests, true) + "\n";
    }

    private String render(Predicate<Object> spread, boolean pretty) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            if (pretty) {
                out.setPrettyPrinter(new Layout());
            }
            write(this, out, spread);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator out, Predicate<Object> spread) throws IOException {
        if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Integer number) {
            out.writeNumber(number);
        } else if (value instanceof JsonOutput object) {
            write(object.members, out, spread);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject(spread.test(map));
            for (Map.Entry<?, ?> member : map.entrySet()) {
                out.writeFieldName(member.getKey().toString());
                write(member.getValue(), out, spread);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray(Boolean.valueOf(spread.test(list)));
            for (Object item : list) {
                write(item, out, spread);
            }
            out.writeEndArray();
        } else if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
            out.writeNumber(number.longValue());
        } else if (value instanceof Number || value instanceof Boolean) {
            out.writeObject(value);
        } else {
            out.writeString(value instanceof Enum<?> constant ? word(constant) : value.toString());
        }
    }

    /** A list of objects takes several lines, and so does whatever holds one. */
    private static boolean spreads(Object value) {
        // A test for a class is quick, and one for an interface that fails is not.
        if (value instanceof String || value instanceof Number) {
            return false;
        }
        if (value instanceof List<?> list) {
            return !list.isEmpty() && list.get(0) instanceof JsonOutput;
        }
        if (value instanceof JsonOutput object) {
            return spreads(object.members);
        }
        if (value instanceof Map<?, ?> map) {
            for (Object member : map.values()) {
                if (spreads(member)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean nests(Object value) {
        return spreads(value)
                || (value instanceof Map<?, ?> map && map.values().stream().anyMatch(JsonOutput.class::isInstance));
    }

    /** Breaks the lines of those objects and lists that were opened with the value {@code true}. */
    private static final class Layout extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void beforeObjectEntries(JsonGenerator out) throws IOException {
            gap(out, 0, "");
        }

        @Override
        public void beforeArrayValues(JsonGenerator out) throws IOException {
            gap(out, 0, "");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
            out.writeRaw(',');
            gap(out, 0, " ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
            writeObjectEntrySeparator(out);
        }

        @Override
        public void writeEndObject(JsonGenerator out, int entries) throws IOException {
            gap(out, 1, "");
            out.writeRaw('}');
        }

        @Override
        public void writeEndArray(JsonGenerator out, int values) throws IOException {
            gap(out, 1, "");
            out.writeRaw(']');
        }

        private static void gap(JsonGenerator out, int outdent, String inline) throws IOException {
            boolean spread = Boolean.TRUE.equals(out.currentValue());
            out.writeRaw(spread ? "\n" + "  ".repeat(out.getOutputContext().getNestingDepth() - outdent) : inline);
        }
    }
}
