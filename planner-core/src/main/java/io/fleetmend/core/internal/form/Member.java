package io.fleetmend.core.internal.form;

import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One component of a record, with its {@link Property} read once: a call on an annotation is slow. */
public final class Member {

    /** The sorts of value that a field can hold. */
    public enum Kind {
        TEXT,
        NUMBER,
        WHOLE,
        FLAG,
        CHOICE,
        OBJECT,
        TEXTS,
        OBJECTS,
        /** Whole numbers by name. */
        COUNTS
    }

    public final String name;
    public final Kind kind;

    /** The class of the value, or of a list's entries. */
    public final Class<?> type;

    /** Whether it has a {@link Property}. Nothing is checked of one that has none. */
    public final boolean declared;

    public final boolean nullable;
    public final @Nullable Object absent;
    public final String doc;
    public final double min;
    public final boolean aboveMin;
    public final double max;
    public final boolean key;
    public final String refersTo;
    public final boolean ownRule;
    public final boolean neverNull;
    public final boolean always;
    public final boolean last;

    /** The form of a component whose fields stand among its holder's. */
    final @Nullable Form<?> inline;

    private final @Nullable Member holder;
    private final Field field;

    Member(RecordComponent component, @Nullable Member holder) {
        this.holder = holder;
        name = component.getName();
        type = component.getType() == List.class
                ? (Class<?>) ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0]
                : component.getType();
        kind = kindOf(component.getType(), type);
        nullable = !type.isPrimitive() && component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        field = fieldOf(component);
        Property said = component.getAnnotation(Property.class);
        declared = said != null;
        doc = said == null ? "" : said.doc();
        absent = said == null || said.absent().isEmpty() ? null : parse(said.absent(), kind, type);
        min = said == null ? 0 : said.min();
        aboveMin = said != null && said.aboveMin();
        max = said == null ? Double.NaN : said.max();
        key = said != null && said.key();
        refersTo = said == null ? "" : said.refersTo();
        ownRule = said != null && said.ownRule();
        neverNull = kind == Kind.FLAG || (said != null && said.neverNull());
        always = said != null && said.always();
        last = said != null && said.last();
        inline = said != null && said.inline() ? new Form<>(type, this) : null;
    }

    /** How a constant is spelt in files and records: {@code DONOR_AGE} is {@code donor-age}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean required() {
        return !nullable && absent == null;
    }

    public boolean hasMax() {
        return !Double.isNaN(max);
    }

    /** The constants of a {@link Kind#CHOICE}. */
    public List<Enum<?>> choices() {
        return List.of((Enum<?>[]) type.getEnumConstants());
    }

    /** Its value in a record of the form that lists it. */
    public @Nullable Object of(Object record) {
        try {
            return field.get(holder == null ? record : Objects.requireNonNull(holder.of(record)));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The field and not the accessor, for which the JVM would generate a class after a few calls. */
    private static Field fieldOf(RecordComponent component) {
        try {
            Field field = component.getDeclaringRecord().getDeclaredField(component.getName());
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Kind kindOf(Class<?> outer, Class<?> type) {
        if (outer == List.class) {
            return type == String.class ? Kind.TEXTS : Kind.OBJECTS;
        } else if (type == String.class) {
            return Kind.TEXT;
        } else if (type == double.class || type == Double.class) {
            return Kind.NUMBER;
        } else if (type == int.class || type == Integer.class) {
            return Kind.WHOLE;
        } else if (type == boolean.class) {
            return Kind.FLAG;
        } else if (type == Map.class) {
            return Kind.COUNTS;
        } else if (type.isEnum()) {
            return Kind.CHOICE;
        } else if (type.isRecord() || type.isSealed()) {
            return Kind.OBJECT;
        }
        throw new IllegalArgumentException("a field of the model cannot be a " + type.getName());
    }

    private static Object parse(String text, Kind kind, Class<?> type) {
        if (kind == Kind.CHOICE) {
            for (Object constant : type.getEnumConstants()) {
                if (word((Enum<?>) constant).equals(text)) {
                    return constant;
                }
            }
        }
        return switch (kind) {
            case TEXT -> text;
            case NUMBER -> Double.valueOf(text);
            case WHOLE -> Integer.valueOf(text);
            case FLAG -> Boolean.valueOf(text);
            case TEXTS, OBJECTS -> List.of();
            case COUNTS -> Map.of();
            case CHOICE, OBJECT -> throw new IllegalArgumentException(text + " is no " + type.getName());
        };
    }
}
