package io.fleetmend.core.json;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.Problem;
import java.util.List;

/** Reads and writes problem files. Reading what was written gives an equal problem. */
public final class ProblemJson {
    private ProblemJson() {}

    /** Reads a problem, or throws {@link InvalidJsonException} with the faults. An unknown field is one. */
    public static Problem read(String json) {
        return read(json, true);
    }

    /** Reads a problem whose systems will come from elsewhere. It has none, and any in the text are passed over. */
    public static Problem readWithoutSystems(String json) {
        return read(json, false);
    }

    /** The problem file, with a line for each part type, technician and component. Defaults are left out. */
    public static String write(Problem problem) {
        return Binding.write(problem).pretty();
    }

    /** The JSON Schema of problem files, in draft 2020-12. It cannot follow references or find duplicates. */
    public static String schema() {
        return ProblemSchema.write();
    }

    /** Ranges, duplicates and references are left to the constructor, which is called once no value is a stand-in. */
    private static Problem read(String json, boolean withSystems) {
        Form<Problem> form = Form.of(Problem.class);
        Document document = Document.parse(json, true);
        Object[] values = document.read(in -> {
            in.optionalText("description");
            in.optionalText("$schema");
            in.ignore("systems");
            return form.gather(
                    field -> withSystems || !field.name.equals("systems") ? Binding.read(in, field) : List.of());
        });
        try {
            Problem problem = form.construct(values);
            document.check();
            return problem;
        } catch (InvalidProblemException e) {
            e.faults().forEach(fault -> document.report(fault.path(), fault.message()));
            document.check();
            throw e;
        }
    }
}
