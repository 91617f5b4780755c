package io.fleetmend.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small scenario files, and the command run in this process. */
final class Scenarios {

    /** Everything that can go wrong does, often. */
    static final String TROUBLE = """
            "systems": {"count": 12, "wear": 0.7}, "missions": 8,
            "specials": [{"mission": 3, "hours": 14, "breakMinutes": 90}],
            "deliveries": [{"mission": 2, "every": 2, "spares": {"rotor": 5, "board": 1}, "delayChance": 0.5}],
            "damage": [{"mission": 4, "share": 0.5}],
            "mishaps": {"taskFailChance": 0.15, "partLostChance": 0.5, "overrunChance": 0.2,
                        "lateReportChance": 0.2, "repeatedReportChance": 0.2}
            """;

    private static final String PROBLEM = """
            {"fleet": "test", "mission": {"hours": 10}, "breakMinutes": 120,
             "goal": {"maximize": "ready-count", "minReliability": 0.7},
             "partTypes": [
               {"id": "rotor", "shape": 2.5, "scale": 100, "spares": 6, "replaceMinutes": 4, "cannibalizeMinutes": 6},
               {"id": "board", "shape": 0.9, "scale": 400, "spares": 2, "replaceMinutes": 9, "cannibalizeMinutes": 14,
                "access": "lid"}],
             "accesses": [{"id": "lid", "openMinutes": 3, "closeMinutes": 3}],
             "technicians": [{"id": "ann"}, {"id": "bo"}, {"id": "cy"}],
             "systems": [{"id": "d", "components": [{"slot": "left", "type": "rotor", "age": 0},
               {"slot": "right", "type": "rotor", "age": 0}, {"slot": "board", "type": "board", "age": 0}]}]}
            """;

    record Outcome(int status, String out, String err) {
        String succeeds() {
            assertThat(status).as(out + err).isZero();
            return out;
        }
    }

    private Scenarios() {}

    /** Writes a scenario of one fleet with these fields, and returns its path. */
    static String write(Path folder, String fields) {
        try {
            Files.writeString(folder.resolve("problem.json"), PROBLEM);
            return Files.writeString(
                            folder.resolve("scenario.json"),
                            "{\"fleets\": [{\"problem\": \"problem.json\", " + fields + "}]}")
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Outcome fleetmend(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString());
    }
}
