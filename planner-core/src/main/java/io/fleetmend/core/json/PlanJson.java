package io.fleetmend.core.json;

import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.plan.Plan;
import java.util.Map;

/** Writes and reads plans as plain JSON. Fields that do not apply are left out. */
public final class PlanJson {
    private PlanJson() {}

    /** The plan with a line for each system and each task, and a final line end. */
    public static String write(Plan plan) {
        return Binding.write(plan).pretty();
    }

    /**
     * The plan on one line, with no line end.
     *
     * @param extra fields to put after {@code fleet}, such as {@code breakId} and {@code revision}. Values are texts,
     *     numbers, booleans, and lists and maps of these; any other object is written as its text
     */
    public static String writeLine(Plan plan, Map<String, ?> extra) {
        JsonOutput out = new JsonOutput().put("fleet", plan.fleet());
        extra.forEach(out::put);
        return Binding.write(plan, out).line();
    }

    /** Reads a plan, passing over fields that it does not know, or throws {@link InvalidJsonException}. */
    public static Plan read(String json) {
        return Document.parse(json, false).read(in -> Binding.read(in, Plan.class));
    }
}
