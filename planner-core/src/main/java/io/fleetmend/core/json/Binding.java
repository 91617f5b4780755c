package io.fleetmend.core.json;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.internal.json.Fields;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and writes any record of the model by its declaration. Goals and tasks, whose fields vary, have their own. */
final class Binding {
    private Binding() {}

    static <R> R read(Fields in, Class<R> type) {
        if (type == Goal.class) {
            return type.cast(SharedJson.readGoal(in));
        }
        if (type == Task.class) {
            return type.cast(SharedJson.readTask(in));
        }
        R record = Form.of(type).make(field -> read(in, field));
        if (record instanceof Component component
                && component.empty()
                && in.names().contains("working")
                && in.flag("working", false)) {
            in.reject("working", "is true for an empty slot; remove \"working\", or \"empty\" if the part is there");
        }
        return record;
    }

    /** The field's value, a stand-in if it is faulty, or null if it is optional and absent. */
    static @Nullable Object read(Fields in, Member field) {
        String name = field.name;
        if (field.required()) {
            return switch (field.kind) {
                case TEXT -> in.text(name);
                case NUMBER -> in.number(name);
                case WHOLE -> in.whole(name);
                case CHOICE -> in.choice(name, field.choices());
                case OBJECT -> in.object(name, inner -> read(inner, field.type));
                case OBJECTS -> in.list(name, inner -> read(inner, field.type));
                case COUNTS -> in.object(name, Binding::counts);
                case FLAG, TEXTS -> throw new IllegalArgumentException(name + " needs an absent value");
            };
        }
        Object value = switch (field.kind) {
            case TEXT -> in.optionalText(name);
            case NUMBER -> in.optionalNumber(name);
            case WHOLE -> in.optionalWhole(name);
            case FLAG -> in.optionalFlag(name);
            case CHOICE -> in.optionalChoice(name, field.choices());
            case OBJECT -> in.optionalObject(name, inner -> read(inner, field.type));
            case TEXTS -> in.texts(name);
            case OBJECTS -> in.optionalList(name, inner -> read(inner, field.type));
            case COUNTS -> in.optionalObject(name, Binding::counts);
        };
        return field.neverNull ? in.defaulted(name, value, Objects.requireNonNull(field.absent)) : value;
    }

    private static Map<String, Integer> counts(Fields in) {
        Map<String, Integer> counts = new HashMap<>();
        in.names().forEach(name -> counts.put(name, in.whole(name)));
        return counts;
    }

    static JsonOutput write(Object record) {
        if (record instanceof Goal goal) {
            return SharedJson.writeGoal(goal);
        }
        return record instanceof Task task ? SharedJson.writeTask(task) : write(record, new JsonOutput());
    }

    /** Adds the fields that have other than their absent values. One that is there already keeps its place. */
    static JsonOutput write(Object record, JsonOutput out) {
        List<Member> fields = Form.of(record.getClass()).fields();
        for (Member field : fields) {
            if (!field.last) {
                write(record, field, out);
            }
        }
        for (Member field : fields) {
            if (field.last) {
                write(record, field, out);
            }
        }
        return out;
    }

    private static void write(Object record, Member field, JsonOutput out) {
        Object value = field.of(record);
        if (value == null || (!field.always && value.equals(field.absent))) {
            return;
        }
        if (field.kind == Member.Kind.OBJECTS) {
            List<JsonOutput> entries = new ArrayList<>();
            for (Object entry : (List<?>) value) {
                entries.add(write(entry));
            }
            out.put(field.name, entries);
        } else {
            out.put(field.name, field.kind == Member.Kind.OBJECT ? write(value) : value);
        }
    }
}
