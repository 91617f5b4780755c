package io.fleetmend.cli.simulation;

import static io.fleetmend.cli.simulation.Scenarios.fleetmend;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Plans;
import io.fleetmend.schemas.codec.Codec;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The simulator against a running service on a real broker. */
class SimulationIT {

    private static TestBroker broker;
    private static Program service;
    private static String console;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path data) {
        broker = TestBroker.start(data.resolve("broker"));
        service = Program.fleetmend(
                "serve",
                "--bootstrap-server",
                broker.bootstrapServer(),
                "--data-dir",
                data.resolve("service").toString(),
                "--http-port",
                "0");
        console = service.awaitErr("console at (\\S+/)").group(1);
    }

    @AfterAll
    static void stop() {
        service.close();
        broker.close();
    }

    private static Scenarios.Outcome overKafka(String... arguments) {
        return fleetmend(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--bootstrap-server", broker.bootstrapServer(), "--connect-timeout", "2m"))
                .toArray(String[]::new));
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void kafkaNoKafkaAndReplayGiveTheSamePlans() {
        String scenario = Scenarios.write(folder, Scenarios.TROUBLE);
        String without = fleetmend(
                        "simulate",
                        scenario,
                        "--steps",
                        "5000",
                        "--format",
                        "csv",
                        "--no-kafka",
                        "--record",
                        file("without"))
                .succeeds();
        assertThat(overKafka("simulate", scenario, "--steps", "5000", "--format", "csv")
                        .succeeds())
                .isEqualTo(without);

        assertThat(overKafka("record", file("live"), "--fleet", "test").succeeds())
                .contains("8 plans");
        assertThat(fleetmend("replay", file("live"), "--no-kafka").succeeds()).contains("0 of 8 plans differ");
        assertThat(overKafka("replay", file("live"), "--fleet", "again").succeeds())
                .contains("0 of 8 plans differ");
        assertThat(overKafka("replay", file("without"), "--fleet", "other").succeeds())
                .contains("0 of 8 plans differ");

        assertThat(overKafka("replay", file("live")).err()).contains("give a new id with --fleet");
        assertThat(overKafka("simulate", scenario, "--steps", "0", "--missions", "1")
                        .succeeds())
                .contains("Fleet test-2");
        assertThat(overKafka("record", file("none"), "--fleet", "nobody").status())
                .isEqualTo(2);
        assertThat(folder.resolve("none")).doesNotExist();
    }

    @Test
    void theExportedProblemGivesThePublishedPlanAgain() throws IOException {
        overKafka(
                        "simulate",
                        Scenarios.write(folder, "\"id\": \"north & 드론\", " + Scenarios.TROUBLE),
                        "--steps",
                        "5000",
                        "--missions",
                        "5")
                .succeeds();
        Problem problem = ProblemJson.read(
                fleetmend("export", "--url", console, "--fleet", "north & 드론", "--break", "before-mission-4")
                        .succeeds());
        Plan published = Plans.toCore(Codec.of(PublishedPlan.class)
                .fromJson(get("plan?fleet=north+%26+%EB%93%9C%EB%A1%A0&breakId=before-mission-4")
                        .toString()));
        assertThat(published.tasks()).isNotEmpty();
        assertThat(Planner.plan(problem, SolveOptions.steps(5000).withSeed(1))).isEqualTo(published);

        assertThat(ProblemJson.read(fleetmend("export", "--url", console, "--fleet", "north & 드론")
                                .succeeds())
                        .fleet())
                .isEqualTo("north & 드론");
        assertThat(fleetmend("export", "--url", console, "--fleet", "nobody").status())
                .isEqualTo(2);
    }

    @Test
    void theServicesFitFindsTheTrueLifetimeAndWarns() throws IOException {
        String scenario = Scenarios.write(folder, """
                "id": "dusty", "systems": {"count": 60, "wear": 0.6}, "missions": 20,
                "deliveries": [{"mission": 1, "every": 5, "spares": {"rotor": 95, "board": 9}}],
                "mishaps": {"repeatedReportChance": 0.05},
                "trueLives": [{"type": "rotor", "shape": 1.8, "scale": 70}]""");
        overKafka("simulate", scenario, "--steps", "2000").succeeds();
        Map<String, JsonNode> lifetimes = new HashMap<>();
        get("lifetimes?fleet=dusty")
                .get("lifetimes")
                .forEach(entry -> lifetimes.put(entry.get("partType").asText(), entry));

        JsonNode estimate = lifetimes.get("rotor").at("/fit/estimate");
        assertThat(1.8)
                .isBetween(
                        estimate.at("/shape/low").doubleValue(),
                        estimate.at("/shape/high").doubleValue());
        assertThat(70.0)
                .isBetween(
                        estimate.at("/scale/low").doubleValue(),
                        estimate.at("/scale/high").doubleValue());
        assertThat(lifetimes.get("rotor").at("/agreement/disagrees").toString()).isEqualTo("true");
        assertThat(lifetimes.get("board").at("/agreement/disagrees").toString()).isEqualTo("false");
    }

    private static JsonNode get(String route) throws IOException {
        try (var in = URI.create(console + "api/v1/" + route).toURL().openStream()) {
            return new ObjectMapper().readTree(in);
        }
    }
}
