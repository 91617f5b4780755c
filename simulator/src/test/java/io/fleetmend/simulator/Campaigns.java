package io.fleetmend.simulator;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;

/** Small campaigns for tests. */
public final class Campaigns {

    /** One system with a rotor in the open and a board behind a cover. */
    public static final String PROBLEM = """
            {"fleet": "test", "mission": {"hours": 10}, "breakMinutes": 30,
             "goal": {"maximize": "ready-count", "minReliability": 0.8},
             "partTypes": [
               {"id": "rotor", "shape": 2, "scale": 100, "spares": 3, "replaceMinutes": 10, "cannibalizeMinutes": 12},
               {"id": "board", "shape": 0.8, "scale": 900, "spares": 1, "replaceMinutes": 10, "access": "lid"}],
             "accesses": [{"id": "lid", "openMinutes": 5, "closeMinutes": 5}],
             "technicians": [{"id": "ann"}, {"id": "bo"}],
             "systems": [{"id": "d", "components": [
               {"slot": "rotor", "type": "rotor", "age": 40}, {"slot": "board", "type": "board", "age": 7}]}]}
            """;

    private Campaigns() {}

    /** A campaign of that problem, with these fields. */
    public static Campaign with(String fields) {
        return Scenario.read(
                        "{\"fleets\": [{\"problem\": \"p.json\", " + fields + "}]}", file -> ProblemJson.read(PROBLEM))
                .campaigns()
                .get(0);
    }

    public static Campaign demo() {
        return Demo.campaign();
    }
}
