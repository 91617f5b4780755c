package io.fleetmend.service.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TrialTest {
    private static final String ROUTE = "what-if?fleet=north&breakId=first";

    @Test
    void onlyAChangeThatMattersShowsAsOne() throws IOException {
        try (Instance instance = Instance.open().withFleet("north")) {
            JsonNode same = instance.post(
                            ROUTE,
                            "{\"technicians\": 1, \"breakMinutes\": 60, \"minReliability\": 0.5, \"spares\": {\"motor\": 1}}")
                    .json();
            assertThat(same.get("effect").asText()).isEqualTo("unchanged");
            assertThat(same.at("/plan/expectedSurvivors"))
                    .isEqualTo(instance.ok("plan?fleet=north").get("expectedSurvivors"));

            assertThat(effect(instance, "{\"technicians\": 3}")).isEqualTo("none");
            assertThat(effect(instance, "{\"breakMinutes\": 10}")).isEqualTo("none");
            assertThat(effect(instance, "{\"breakMinutes\": 9}")).isEqualTo("certain");
            assertThat(effect(instance, "{\"spares\": {\"motor\": 2}}")).isEqualTo("certain");
        }
    }

    private static String effect(Instance instance, String changes) {
        return instance.post(ROUTE, changes).json().get("effect").asText();
    }

    @Test
    void aLuckierOrUnluckierSearchIsNoEffectOfTheChange() throws IOException {
        Problem problem = ProblemJson.read(Files.readString(Path.of("../examples/quadcopters/problem.json")));
        Problem longer = problem.withCrew(problem.breakMinutes() + 1, problem.technicians());
        Plan good = Planner.plan(problem, SolveOptions.steps(2_000).withoutAdditions());

        assertThat(new Trial(problem, good, longer).effectOf(Planner.fallback(longer, "unlucky")))
                .isEqualTo(Trial.Effect.NONE);
        assertThat(new Trial(problem, Planner.fallback(problem, "unlucky"), longer).effectOf(good))
                .isEqualTo(Trial.Effect.NONE);
    }
}
