package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Form;
import org.jspecify.annotations.Nullable;

/** What every builder holds: a value for each component of its record, whichever components that has. */
final class Draft<R> {
    private final Form<R> form;
    private final Object[] values;

    /** Starts from a record's values or, with none, from those that a file may leave out. */
    Draft(Class<R> type, @Nullable R original) {
        form = Form.of(type);
        values = original == null ? form.defaults() : form.values(original);
    }

    <B> B set(B builder, String component, @Nullable Object value) {
        values[form.position(component)] = value;
        return builder;
    }

    R build() {
        return form.construct(values);
    }
}
