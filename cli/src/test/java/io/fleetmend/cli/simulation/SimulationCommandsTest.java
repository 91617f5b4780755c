package io.fleetmend.cli.simulation;

import static io.fleetmend.cli.simulation.Scenarios.fleetmend;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.simulator.policy.Policy;
import io.fleetmend.simulator.recording.Recorder;
import io.fleetmend.simulator.scenario.Campaign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationCommandsTest {

    @TempDir
    Path folder;

    private String simulate(String... more) {
        List<String> arguments = new ArrayList<>(
                List.of("simulate", Scenarios.write(folder, Scenarios.TROUBLE), "--no-kafka", "--steps", "2000"));
        arguments.addAll(List.of(more));
        Scenarios.Outcome outcome = fleetmend(arguments.toArray(String[]::new));
        assertThat(outcome.err()).doesNotContain("rejected");
        return outcome.succeeds();
    }

    @Test
    void theSeedDecidesTheRun() {
        String first = simulate("--format", "csv");
        assertThat(first.lines()).hasSize(9);
        assertThat(simulate("--format", "csv")).isEqualTo(first);
        assertThat(simulate("--format", "csv", "--seed", "2")).isNotEqualTo(first);
    }

    @Test
    void aRecordingReplaysWithoutADifferenceUnderAnyName() {
        String file = folder.resolve("run.avro").toString();
        simulate("--record", file);
        assertThat(fleetmend("replay", file, "--no-kafka", "--fleet", "드론/1").succeeds())
                .contains("0 of 8 plans differ");
    }

    @Test
    void aReplayNamesThePlansThatDiffer() throws Exception {
        Path file = folder.resolve("rule.avro");
        Campaign campaign = Campaigns.read(folder, Scenarios.TROUBLE);
        try (Recorder recorder = new Recorder(file)) {
            Campaigns.fly(campaign, 1, recorder.tap(new InProcessLink(Policy.RULE::plan)));
        }
        Scenarios.Outcome outcome = fleetmend("replay", file.toString(), "--no-kafka");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).containsPattern("test, break before-mission-\\d, revision 1: .*became");
    }

    @Test
    void aRecordingOfReleaseOneReplaysItsOwnHistoryWhateverTheNewPlansSay() {
        Scenarios.Outcome outcome =
                fleetmend("replay", "src/test/resources/recordings/1.0.0-campaign.avro", "--no-kafka");

        assertThat(outcome.out()).contains("of 8 plans differ").doesNotContain("mended");
        assertThat(outcome.out().lines().filter(line -> line.contains("revision")))
                .allMatch(line -> line.endsWith("the solver, which has changed since release 1.0.0"));
        assertThat(outcome.err()).doesNotContain("rejected");
    }

    @Test
    void aDifferenceThatComesFromAMendedRuleIsSaidTo() {
        assertThat(fleetmend("replay", "src/test/resources/recordings/1.0.0-late-flight.avro", "--no-kafka")
                        .out())
                .contains("a rule that was mended since release 1.0.0: the parts of d2 are others, or of other ages");
    }

    @Test
    void aRecordingIsNeverWrittenOverAndADamagedOneIsRefused() throws IOException {
        Path file = folder.resolve("run.avro");
        simulate("--record", file.toString());
        byte[] whole = Files.readAllBytes(file);
        assertThat(fleetmend(
                                "simulate",
                                Scenarios.write(folder, Scenarios.TROUBLE),
                                "--no-kafka",
                                "--record",
                                file.toString())
                        .err())
                .contains("exists already");
        assertThat(file).hasBinaryContent(whole);
        byte[] flipped = whole.clone();
        Arrays.fill(flipped, whole.length - 60, whole.length - 8, (byte) 7);
        for (byte[] bytes : List.of(
                Arrays.copyOf(whole, whole.length - 5), Arrays.copyOf(whole, 40), flipped, new byte[0], new byte[99])) {
            Scenarios.Outcome outcome =
                    fleetmend("replay", Files.write(file, bytes).toString(), "--no-kafka");
            assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
            assertThat(outcome.err()).contains("not a whole recording");
        }
    }

    @Test
    void aComparisonComesInThreeFormats() {
        String scenario = Scenarios.write(folder, Scenarios.TROUBLE);
        Function<String, String> compare = format -> fleetmend(
                        "compare", scenario, "--seeds", "2", "--missions", "3", "--steps", "500", "--format", format)
                .succeeds();
        assertThat(compare.apply("text"))
                .contains("rule with donors", "one-break optimum", "Longest as a donor", "+/-");
        assertThat(compare.apply("csv"))
                .startsWith("fleet,policy,measure,mission,mean,low,high\n")
                .contains("test,rule of thumb,cannibalizations,,0.000,0.000,0.000", "test,outlook,flying,3,");
        assertThat(compare.apply("html")).contains("Readiness over time");
    }

    @Test
    void aFaultNamesItsFile() {
        Scenarios.Outcome outcome = fleetmend("compare", Scenarios.write(folder, "\"missions\": 3, \"damge\": []"));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("scenario.json: line 1", "did you mean \"damage\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"light-show", "contested-supply", "warehouse-robots"})
    void theExamplesFly(String example) {
        Scenarios.Outcome outcome = fleetmend(
                "simulate",
                "../examples/" + example + "/scenario.json",
                "--no-kafka",
                "--missions",
                "2",
                "--steps",
                "500");
        assertThat(outcome.succeeds()).contains("Completed sorties");
        assertThat(outcome.err()).doesNotContain("rejected");
    }
}
