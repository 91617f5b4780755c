package io.fleetmend.core.internal.json;

import io.fleetmend.core.problem.NearestName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The members of one JSON object. A value that is missing or of the wrong kind is recorded as a fault and a stand-in is
 * returned, so that one pass finds every fault. An optional field may be absent or null.
 */
public final class Fields {
    private final Document document;
    private final Node node;
    private final Map<String, Node> members;
    private final List<String> asked = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();

    private Fields(Document document, Node node, Map<String, Node> members) {
        this.document = document;
        this.node = node;
        this.members = members;
    }

    static <T> T read(Document document, Node node, Function<Fields, T> reader) {
        if (!(node.value instanceof Node.Members object)) {
            document.lose(node.fault("must be an object in { }, not " + node.describe()));
            return reader.apply(new Fields(document, node, Map.of()));
        }
        Fields fields = new Fields(document, node, object.byName());
        T result = reader.apply(fields);
        fields.finish();
        return result;
    }

    public String text(String name) {
        return required(name, optionalText(name), "");
    }

    public @Nullable String optionalText(String name) {
        return as(get(name), String.class, "a text in double quotes");
    }

    public double number(String name) {
        return required(name, optionalNumber(name), 0.0);
    }

    public @Nullable Double optionalNumber(String name) {
        Node member = get(name);
        Double number = as(member, Double.class, "a number without quotes");
        if (member != null && number != null && !Double.isFinite(number)) {
            document.lose(member.fault("must be a finite number"));
        }
        return number;
    }

    public int whole(String name) {
        return required(name, optionalWhole(name), 0);
    }

    public int whole(String name, int absent) {
        return defaulted(name, optionalWhole(name), absent);
    }

    public @Nullable Integer optionalWhole(String name) {
        Node member = get(name);
        Double number = as(member, Double.class, "a whole number without quotes");
        if (member == null || number == null) {
            return null;
        }
        if (number != Math.rint(number)) {
            document.lose(member.fault("must be a whole number, not " + member.describe()));
        } else if (Math.abs(number) > Integer.MAX_VALUE) {
            document.lose(member.fault("is too large"));
        }
        return number.intValue();
    }

    public boolean flag(String name, boolean absent) {
        return defaulted(name, optionalFlag(name), absent);
    }

    public @Nullable Boolean optionalFlag(String name) {
        return as(get(name), Boolean.class, "true or false, without quotes");
    }

    /** The constant whose {@link JsonOutput#word} is the field's text. */
    public <E extends Enum<?>> E choice(String name, List<E> values) {
        return required(name, optionalChoice(name, values), values.get(0));
    }

    public <E extends Enum<?>> @Nullable E optionalChoice(String name, List<E> values) {
        String text = optionalText(name);
        if (text == null) {
            return null;
        }
        List<String> words = values.stream().map(JsonOutput::word).toList();
        if (!words.contains(text)) {
            reject(name, NearestName.quote(text) + " is not a choice; " + NearestName.hint(text, words));
            return null;
        }
        return values.get(words.indexOf(text));
    }

    public <T> T object(String name, Function<Fields, T> reader) {
        T result = optionalObject(name, reader);
        return result != null ? result : required(name, null, reader.apply(new Fields(document, node, Map.of())));
    }

    public <T> @Nullable T optionalObject(String name, Function<Fields, T> reader) {
        Node member = get(name);
        return member == null ? null : read(document, member, reader);
    }

    public <T> List<T> list(String name, Function<Fields, T> reader) {
        return required(name, get(name) == null ? null : optionalList(name, reader), List.of());
    }

    public <T> List<T> optionalList(String name, Function<Fields, T> reader) {
        List<T> results = new ArrayList<>();
        for (Node item : items(name)) {
            results.add(read(document, item, reader));
        }
        return results;
    }

    /** An optional list of texts. */
    public List<String> texts(String name) {
        List<String> results = new ArrayList<>();
        for (Node item : items(name)) {
            results.add(Objects.requireNonNullElse(as(item, String.class, "a text in double quotes"), ""));
        }
        return results;
    }

    /** Every name in the object, for one whose names are data. */
    public Set<String> names() {
        return members.keySet();
    }

    /** Accepts fields without reading them. */
    public void ignore(String... names) {
        asked.addAll(Arrays.asList(names));
    }

    /** Records that a field, or the object if the field is absent, cannot be used. */
    public void reject(String name, String message) {
        asked.add(name);
        document.lose(members.getOrDefault(name, node).fault(message));
    }

    private Node[] items(String name) {
        Node[] items = as(get(name), Node[].class, "a list in [ ]");
        return items == null ? new Node[0] : items;
    }

    private @Nullable Node get(String name) {
        asked.add(name);
        Node member = members.get(name);
        return member == null || member.value == null ? null : member;
    }

    private <T> @Nullable T as(@Nullable Node member, Class<T> kind, String expected) {
        if (member == null) {
            return null;
        }
        if (kind.isInstance(member.value)) {
            return kind.cast(member.value);
        }
        document.lose(member.fault("must be " + expected + ", not " + member.describe()));
        return null;
    }

    private <T> T required(String name, @Nullable T value, T standIn) {
        if (value == null && get(name) == null) {
            missing.add(name);
        }
        return value == null ? standIn : value;
    }

    /** Null often means "not known" in an export, which must not pass as no stock or as a working part. */
    public <T> T defaulted(String name, @Nullable T value, T absent) {
        if (value == null && members.containsKey(name) && get(name) == null) {
            reject(name, "is null; give a value, or leave the field out for " + absent);
        }
        return value == null ? absent : value;
    }

    private void finish() {
        if (document.isStrict()) {
            Collection<String> known = members.size() > 32 ? new LinkedHashSet<>(asked) : asked;
            members.forEach((name, member) -> {
                if (!known.contains(name)) {
                    unknown(name, member);
                }
            });
        }
        for (String name : missing) {
            document.lose(node.fault("the field \"" + name + "\" is missing; add it"));
        }
    }

    private void unknown(String name, Node member) {
        List<String> known = asked.stream().distinct().toList();
        String message = "unknown field; " + NearestName.hint(name, known);
        // A misspelt field is one fault, not an unknown field and a missing one.
        if (missing.remove(NearestName.of(name, known).orElse(""))) {
            document.lose(member.fault(message));
        } else {
            document.add(member.fault(message));
        }
    }
}
