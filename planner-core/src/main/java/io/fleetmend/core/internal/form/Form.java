package io.fleetmend.core.internal.form;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of one record class, and the means to take its records apart and put them together. */
public final class Form<R> {

    /** Gives the value of each field. Null stands for the field's absent value. */
    public interface Source {
        @Nullable
        Object valueOf(Member field);
    }

    private static final ClassValue<Form<?>> FORMS = new ClassValue<>() {
        @Override
        protected Form<?> computeValue(Class<?> type) {
            return new Form<>(type, null);
        }
    };

    private final Constructor<R> constructor;
    private final Member[] components;
    private final List<Member> fields;

    /** The record whose every value is null, if there can be one. */
    private final @Nullable R blank;

    Form(Class<R> type, @Nullable Member holder) {
        RecordComponent[] declared = type.getRecordComponents();
        Class<?>[] parameters = new Class<?>[declared.length];
        List<Member> flat = new ArrayList<>();
        components = new Member[declared.length];
        for (int i = 0; i < declared.length; i++) {
            parameters[i] = declared[i].getType();
            components[i] = new Member(declared[i], holder);
            Form<?> inline = components[i].inline;
            flat.addAll(inline == null ? List.of(components[i]) : inline.fields);
        }
        fields = List.copyOf(flat);
        try {
            constructor = type.getDeclaredConstructor(parameters);
            constructor.setAccessible(true);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
        blank = holder != null && flat.stream().allMatch(field -> field.nullable)
                ? construct(new Object[declared.length])
                : null;
    }

    @SuppressWarnings("unchecked") // Each form is stored under its own class.
    public static <R> Form<R> of(Class<R> type) {
        return (Form<R>) FORMS.get(type);
    }

    /** The fields as a file has them: those of an inline component stand in its place. */
    public List<Member> fields() {
        return fields;
    }

    public R make(Source source) {
        return construct(gather(source));
    }

    /** Nearly every slot has no values of its own, and a large fleet has a million slots. */
    private R shared(Source source) {
        Object[] values = gather(source);
        for (Object value : values) {
            if (value != null) {
                return construct(values);
            }
        }
        return blank == null ? construct(values) : blank;
    }

    /** The constructor's arguments. The source is asked for the {@link #fields} in their order. */
    public Object[] gather(Source source) {
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            Member component = components[i];
            Object value = component.inline == null ? source.valueOf(component) : component.inline.shared(source);
            values[i] = value == null ? component.absent : value;
        }
        return values;
    }

    /** The constructor's arguments for a copy of the record. */
    public Object[] values(R record) {
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = components[i].of(record);
        }
        return values;
    }

    /** The constructor's arguments as far as they have absent values, and null for the others. */
    public Object[] defaults() {
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            Form<?> inline = components[i].inline;
            boolean optional = inline != null && inline.fields.stream().noneMatch(Member::required);
            values[i] = inline != null && optional ? inline.make(field -> null) : components[i].absent;
        }
        return values;
    }

    /** The position of a component among the constructor's arguments. */
    public int position(String component) {
        for (int i = 0; i < components.length; i++) {
            if (components[i].name.equals(component)) {
                return i;
            }
        }
        throw new IllegalArgumentException(constructor.getName() + " has no " + component);
    }

    /** Throws what the record's constructor throws, or {@link IllegalStateException} for a value that is missing. */
    public R construct(Object[] values) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && !components[i].nullable) {
                throw new IllegalStateException(
                        constructor.getDeclaringClass().getSimpleName() + " needs its " + components[i].name);
            }
        }
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
