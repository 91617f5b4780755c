package io.fleetmend.core.internal.json;

import io.fleetmend.core.problem.NearestName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
    private final Tree tree;

    /** Where a fault of the whole is placed: the object, or what stands where it should be. */
    private final int place;

    /** The members lie from the next value to this one, exclusive. */
    private final int end;

    private final List<String> asked = new ArrayList<>(Document.FEW_MEMBERS);
    private final List<String> missing = new ArrayList<>();
    private final @Nullable Map<String, Integer> many;

    private Fields(Document document, int place, boolean isObject) {
        this.document = document;
        this.place = place;
        tree = document.tree;
        end = isObject ? tree.end(place) : place + 1;
        many = isObject && tree.count(place) > Document.FEW_MEMBERS ? members() : null;
    }

    static <T> T read(Document document, int value, Function<Fields, T> reader) {
        if (document.tree.kind(value) != Tree.Kind.OBJECT) {
            document.lose(value, "must be an object in { }, not " + document.tree.describe(value));
            return reader.apply(new Fields(document, value, false));
        }
        Fields fields = new Fields(document, value, true);
        T result = reader.apply(fields);
        fields.finish();
        return result;
    }

    public String text(String name) {
        return required(name, optionalText(name), "");
    }

    public @Nullable String optionalText(String name) {
        return textAt(get(name));
    }

    public double number(String name) {
        return required(name, optionalNumber(name), 0.0);
    }

    public @Nullable Double optionalNumber(String name) {
        int member = get(name);
        if (!is(member, Tree.Kind.NUMBER, "a number without quotes")) {
            return null;
        }
        if (!Double.isFinite(tree.number(member))) {
            document.lose(member, "must be a finite number");
        }
        return tree.number(member);
    }

    public int whole(String name) {
        return required(name, optionalWhole(name), 0);
    }

    public int whole(String name, int absent) {
        return defaulted(name, optionalWhole(name), absent);
    }

    public @Nullable Integer optionalWhole(String name) {
        int member = get(name);
        if (!is(member, Tree.Kind.NUMBER, "a whole number without quotes")) {
            return null;
        }
        double number = tree.number(member);
        if (number != Math.rint(number)) {
            document.lose(member, "must be a whole number, not " + tree.describe(member));
        } else if (Math.abs(number) > Integer.MAX_VALUE) {
            document.lose(member, "is too large");
        }
        return (int) number;
    }

    public boolean flag(String name, boolean absent) {
        return defaulted(name, optionalFlag(name), absent);
    }

    public @Nullable Boolean optionalFlag(String name) {
        int member = get(name);
        if (member != Tree.NONE && tree.kind(member) == Tree.Kind.TRUE) {
            return true;
        }
        return is(member, Tree.Kind.FALSE, "true or false, without quotes") ? Boolean.FALSE : null;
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
        return result != null ? result : required(name, null, reader.apply(new Fields(document, place, false)));
    }

    public <T> @Nullable T optionalObject(String name, Function<Fields, T> reader) {
        int member = get(name);
        return member == Tree.NONE ? null : read(document, member, reader);
    }

    public <T> List<T> list(String name, Function<Fields, T> reader) {
        return required(name, get(name) == Tree.NONE ? null : optionalList(name, reader), List.of());
    }

    public <T> List<T> optionalList(String name, Function<Fields, T> reader) {
        List<T> results = new ArrayList<>();
        for (int item : items(name)) {
            results.add(read(document, item, reader));
        }
        return results;
    }

    /** An optional list of texts. */
    public List<String> texts(String name) {
        List<String> results = new ArrayList<>();
        for (int item : items(name)) {
            results.add(Objects.requireNonNullElse(textAt(item), ""));
        }
        return results;
    }

    /** Every name in the object, for one whose names are data. */
    public Set<String> names() {
        return members().keySet();
    }

    /** Accepts fields without reading them. */
    public void ignore(String... names) {
        asked.addAll(Arrays.asList(names));
    }

    /** Records that a field, or the object if the field is absent, cannot be used. */
    public void reject(String name, String message) {
        asked.add(name);
        document.lose(find(name) == Tree.NONE ? place : find(name), message);
    }

    private int[] items(String name) {
        int list = get(name);
        return is(list, Tree.Kind.LIST, "a list in [ ]") ? tree.held(list) : new int[0];
    }

    private Map<String, Integer> members() {
        Map<String, Integer> members = new LinkedHashMap<>();
        for (int member = place + 1; member < end; member = tree.end(member)) {
            members.put(tree.name(member), member);
        }
        return members;
    }

    private int find(String name) {
        return many != null
                ? many.getOrDefault(name, Tree.NONE)
                : end == place + 1 ? Tree.NONE : tree.member(place, name);
    }

    /** The member, unless it is absent or null. */
    private int get(String name) {
        asked.add(name);
        int member = find(name);
        return member == Tree.NONE || tree.kind(member) == Tree.Kind.NULL ? Tree.NONE : member;
    }

    private @Nullable String textAt(int value) {
        return is(value, Tree.Kind.TEXT, "a text in double quotes") ? tree.text(value) : null;
    }

    /** Whether there is a value of this kind. One of another is a fault. */
    private boolean is(int value, Tree.Kind kind, String expected) {
        if (value != Tree.NONE && tree.kind(value) != kind) {
            document.lose(value, "must be " + expected + ", not " + tree.describe(value));
        }
        return value != Tree.NONE && tree.kind(value) == kind;
    }

    private <T> T required(String name, @Nullable T value, T standIn) {
        if (value == null && get(name) == Tree.NONE) {
            missing.add(name);
        }
        return value == null ? standIn : value;
    }

    /** Null often means "not known" in an export, which must not pass as no stock or as a working part. */
    public <T> T defaulted(String name, @Nullable T value, T absent) {
        if (value == null && find(name) != Tree.NONE && get(name) == Tree.NONE) {
            reject(name, "is null; give a value, or leave the field out for " + absent);
        }
        return value == null ? absent : value;
    }

    private void finish() {
        if (document.isStrict()) {
            Collection<String> known = many == null ? asked : new HashSet<>(asked);
            for (int member = place + 1; member < end; member = tree.end(member)) {
                if (!known.contains(tree.name(member))) {
                    unknown(tree.name(member), member);
                }
            }
        }
        for (String name : missing) {
            document.lose(place, "the field \"" + name + "\" is missing; add it");
        }
    }

    private void unknown(String name, int member) {
        List<String> known = asked.stream().distinct().toList();
        String message = "unknown field; " + NearestName.hint(name, known);
        // A misspelt field is one fault, not an unknown field and a missing one.
        if (missing.remove(NearestName.of(name, known).orElse(""))) {
            document.lose(member, message);
        } else {
            document.add(member, message);
        }
    }
}
