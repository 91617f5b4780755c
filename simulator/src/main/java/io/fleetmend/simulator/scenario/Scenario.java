package io.fleetmend.simulator.scenario;

import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.function.Function;

/** Fleets that fly side by side, each on its own stock and crew. */
public record Scenario(List<Campaign> campaigns) {

    public Scenario {
        campaigns = List.copyOf(campaigns);
    }

    /**
     * Reads a scenario file.
     *
     * @param problems reads the problem file that a fleet names
     * @throws InvalidJsonException with every fault that it finds
     */
    public static Scenario read(String json, Function<String, Problem> problems) {
        return ScenarioReader.read(json, problems);
    }
}
