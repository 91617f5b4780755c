package io.fleetmend.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.cli.testing.Outcome;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanningCommandsTest {
    private static final String EXPERIMENT = "../examples/paper/experiment-2-model-1.json";

    @TempDir
    Path folder;

    private Path problem;
    private Path lives;

    @BeforeEach
    void writeTheStarter() {
        Outcome.of("init", folder).result();
        problem = folder.resolve("problem.json");
        lives = folder.resolve("lives.csv");
    }

    private static JsonNode json(Outcome outcome) throws IOException {
        return new ObjectMapper().readTree(outcome.result());
    }

    @Test
    void planGivesThePapersResultInEachFormat() {
        Function<String, String> in = format -> Outcome.of("plan", EXPERIMENT, "--steps", 200_000, "--format", format)
                .result();
        Plan plan = PlanJson.read(in.apply("json"));
        assertThat(plan.readyCount()).isEqualTo(3);
        assertThat(plan.expectedSurvivors()).isCloseTo(2.186, within(5e-4));
        assertThat(in.apply("text")).contains("Ready: 3 of 4 systems", "Technician k1");
        assertThat(in.apply("csv")).hasLineCount(plan.tasks().size() + 1);
        assertThat(in.apply("html")).containsIgnoringCase("<!doctype html>");
    }

    @Test
    void frontierGivesThePapersSensitivityAnalysis() throws IOException {
        JsonNode points = json(Outcome.of("frontier", EXPERIMENT, "--steps", 600_000, "--format", "json"))
                .get("points");
        assertThat(points)
                .extracting(point -> point.get("readyCount") + ": "
                        + Math.round(point.get("lowestReliability").asDouble() * 1e4))
                .containsExactly("1: 8615", "2: 8430", "3: 7125");
    }

    @Test
    void theStarterPlansWithItsTablesAndSaysWhenTheyAreForgotten() {
        Outcome planned = Outcome.of(
                "plan",
                problem,
                "--steps",
                50_000,
                "--components",
                folder.resolve("components.csv"),
                "--stock",
                folder.resolve("stock.csv"));
        assertThat(planned.result()).contains("Plan for my-fleet", "from drone-");
        assertThat(planned.err()).isEmpty();
        assertThat(Outcome.of("plan", problem).refusal()).contains("problem.json: line 1", "or give --components FILE");
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Files.delete(problem);
        Files.writeString(lives, "mine");
        assertThat(Outcome.of("init", folder).refusal()).contains("nothing was written");
        assertThat(problem).doesNotExist();
        assertThat(lives).hasContent("mine");
    }

    @Test
    void fitLabelsItsFallbacksAndTestsTheConfiguredLifetimes() throws IOException {
        JsonNode fits = json(Outcome.of("fit", lives, "--problem", problem, "--format", "json"))
                .get("fits");
        assertThat(fits)
                .extracting(fit -> Stream.of("type", "units", "failures", "method", "disagrees")
                        .map(name -> fit.get(name).asText())
                        .collect(Collectors.joining(" ")))
                .containsExactly(
                        "battery 12 0 no-failures false", "esc 8 1 assumed-shape false",
                        "motor 40 26 maximum-likelihood true", "propeller 30 13 maximum-likelihood false");
        assertThat(fits.at("/0/shape").asDouble()).isEqualTo(3.2);
        assertThat(fits.at("/2/points")).isNotEmpty();
        assertThat(Outcome.of("fit", lives, "--problem", problem).result())
                .contains("motor: WARNING: Parts fail more often");
        assertThat(Outcome.of("fit", lives, "--format", "csv").result())
                .hasLineCount(5)
                .startsWith("type,shape,scale,failures,units,");
        assertThat(Outcome.of("fit", lives, "--format", "html").result()).contains("propeller");
    }

    @Test
    void applyChangesOnlyTheFiguresOfFullFits() throws IOException {
        String applied =
                Outcome.of("fit", lives, "--problem", problem, "--apply").result();
        List<String> before = Files.readAllLines(problem);
        assertThat(applied.lines().filter(line -> !before.contains(line)))
                .hasSize(2)
                .allMatch(line -> line.matches(".*\"(motor|propeller)\".*"));
        double fitted = json(Outcome.of("fit", lives, "--format", "json"))
                .at("/fits/2/scale")
                .asDouble();
        assertThat(ProblemJson.readWithoutSystems(applied)
                        .partTypes()
                        .get(1)
                        .life()
                        .scale())
                .isCloseTo(fitted, within(1e-3));
    }

    @Test
    void livesInAnotherUnitThanTheirTypesAreNotApplied() throws IOException {
        Files.writeString(lives, "type,hours,failed\nbattery,50,yes\nbattery,70,yes\n");
        assertThat(Outcome.of("fit", lives, "--problem", problem, "--apply").refusal())
                .contains("is counted in cycles");
    }

    @Test
    void forecastListsOrdersAndWarnsOfWhatItCannotOrder() throws IOException {
        Files.writeString(problem, """
                {"fleet": "f", "mission": {"hours": 1}, "breakMinutes": 60, "technicians": [{"id": "ana"}],
                 "goal": {"maximize": "ready-count", "minReliability": 0.8},
                 "partTypes": [{"id": "rotor", "shape": 1, "scale": 1e9, "lifeLimit": 2, "replaceMinutes": 5,
                                "price": 4.25, "resupplyMissions": 4}],
                 "systems": [{"id": "d1", "components": [{"slot": "r", "type": "rotor", "age": 0}]}]}""");

        Outcome far = Outcome.of("forecast", problem, "--missions", 6, "--chance", 0.995);
        assertThat(far.result())
                .contains("8.50 in all, for a chance of 99.5%", "now, and it may come too late", "0.1 (0.1 to 0.1)");
        Files.writeString(problem, Files.readString(problem).replaceFirst("\\{", """
                {"outlook": {"missions": 10, "deliveries": [{"afterMissions": 4, "spares": {"rotor": 3}}]},"""));
        Outcome later = Outcome.of("forecast", problem, "--missions", 10);
        assertThat(later.result()).contains("by mission 5").doesNotContain("now, and");
        assertThat(later.err()).contains("before an order of today could arrive");
        Outcome near = Outcome.of("forecast", problem, "--missions", 4, "--format", "csv");
        assertThat(near.result()).hasLineCount(1);
        assertThat(near.err()).contains("warning: May run out", "rotor", "look further ahead");
        assertThat(Outcome.of("forecast", problem, "--missions", 6, "--chance", 95)
                        .refusal())
                .contains("--chance", "0.5 to 0.995");
    }
}
