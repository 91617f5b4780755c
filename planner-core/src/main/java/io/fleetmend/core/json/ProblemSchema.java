package io.fleetmend.core.json;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.List;

/** The JSON Schema of a problem file, derived from the declarations of its fields. */
final class ProblemSchema {
    private ProblemSchema() {}

    static String write() {
        JsonOutput schema = new JsonOutput()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("title", "Fleetmend problem");
        JsonOutput properties = new JsonOutput()
                .put("$schema", typed("string"))
                .put("description", typed("string").put("description", "Free text that the planner passes over."));
        return object(schema, Problem.class, properties, new ArrayList<>()).indented();
    }

    private static JsonOutput object(JsonOutput out, Class<?> type) {
        if (type == Goal.class) {
            return out.put(
                    "oneOf",
                    List.of(
                            goal(Goal.ReadyCount.class, SharedJson.Maximize.READY_COUNT),
                            goal(Goal.LowestReliability.class, SharedJson.Maximize.LOWEST_RELIABILITY)));
        }
        object(out, type, new JsonOutput(), new ArrayList<>());
        if (type == Component.class) {
            out.put("if", properties(constant("empty", true)).put("required", List.of("empty")))
                    .put("then", properties(constant("working", false).put("serial", false)));
        } else if (type == PartType.class) {
            out.put("dependentRequired", new JsonOutput().put("resupplyMissions", List.of("price")));
        }
        return out;
    }

    private static JsonOutput goal(Class<? extends Goal> type, SharedJson.Maximize word) {
        return object(new JsonOutput(), type, constant("maximize", word), new ArrayList<>(List.of("maximize")));
    }

    private static JsonOutput object(JsonOutput out, Class<?> type, JsonOutput properties, List<String> required) {
        for (Member field : Form.of(type).fields()) {
            if (field.type == Task.Parts.class) {
                Form.of(Task.Parts.class).fields().forEach(part -> properties.put(part.name, field(part)));
            } else {
                properties.put(field.name, field(field));
            }
            // A table can stand in for the systems.
            if (field.required() && !field.name.equals("systems")) {
                required.add(field.name);
            }
        }
        return out.put("type", "object")
                .put("required", required)
                .put("additionalProperties", false)
                .put("properties", properties);
    }

    private static JsonOutput field(Member field) {
        JsonOutput out =
                new JsonOutput().putUnless("description", field.doc, "").put("default", field.absent);
        return switch (field.kind) {
            case TEXT ->
                field.declared ? text(out, field.hasMax() ? field.max : Limits.ID_LENGTH) : out.put("type", "string");
            case NUMBER -> range(out.put("type", "number"), field);
            case WHOLE -> range(out.put("type", "integer"), field);
            case FLAG -> out.put("type", "boolean");
            case CHOICE -> out.put("enum", field.choices());
            case OBJECT -> object(out, field.type);
            case TEXTS -> list(out, field, text(new JsonOutput(), Limits.ID_LENGTH));
            case OBJECTS -> list(out, field, object(new JsonOutput(), field.type));
            case COUNTS -> out.put("type", "object").put("additionalProperties", range(typed("integer"), field));
        };
    }

    private static JsonOutput text(JsonOutput out, double longest) {
        return out.put("type", "string").put("pattern", "\\S").put("maxLength", longest);
    }

    private static JsonOutput range(JsonOutput out, Member field) {
        return out.put(field.aboveMin ? "exclusiveMinimum" : "minimum", field.min)
                .put("maximum", field.hasMax() ? field.max : Integer.MAX_VALUE);
    }

    private static JsonOutput list(JsonOutput out, Member field, JsonOutput entry) {
        return out.put("type", "array")
                .putUnless("minItems", field.min, 0.0)
                .putUnless("maxItems", field.max, Double.NaN)
                .put("items", entry);
    }

    private static JsonOutput typed(String type) {
        return new JsonOutput().put("type", type);
    }

    private static JsonOutput properties(JsonOutput properties) {
        return new JsonOutput().put("properties", properties);
    }

    private static JsonOutput constant(String name, Object value) {
        return new JsonOutput().put(name, new JsonOutput().put("const", value));
    }
}
