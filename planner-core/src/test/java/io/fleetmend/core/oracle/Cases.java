package io.fleetmend.core.oracle;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Problem files whose optimum is known. */
public final class Cases {
    private Cases() {}

    /** The problem under {@code cases/} with a name such as {@code paper/experiment-1-model-1}. */
    public static Problem named(String name) {
        try (InputStream in = Cases.class.getResourceAsStream("/cases/" + name + ".json")) {
            return ProblemJson.read(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
