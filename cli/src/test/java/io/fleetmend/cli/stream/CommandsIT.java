package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them, on the embedded broker. */
@Timeout(600)
class CommandsIT {
    private static final Path EXPERIMENT = Path.of("../examples/paper/experiment-2-model-1.json");

    @TempDir
    static Path folder;

    private static Program serve;
    private static String server;
    private static Api api;

    @BeforeAll
    static void startServe() {
        serve = Program.fleetmend(
                Map.of("FLEETMEND_DATA_DIR", folder.resolve("data").toString(), "FLEETMEND_HTTP_PORT", "0"),
                List.of("serve", "--kafka-port", "0"));
        server = serve.awaitErr("broker at (\\S+),").group(1);
        api = Api.of(serve);
    }

    @AfterAll
    static void stopServe() {
        serve.close();
    }

    @Test
    void aProblemThatIsSentGivesItsOptimalPlan() throws IOException {
        Problem problem = ProblemJson.read(Files.readString(EXPERIMENT));
        Program.fleetmend(
                        "send", "--bootstrap-server", server, "--problem", EXPERIMENT.toString(), "--break-id", "noon")
                .succeeds();
        String[] watch = {"--fleet", problem.fleet(), "--count", "1", "--from-beginning", "--format", "json"};
        String line = Run.of(server, "watch", watch).output();

        Plan plan = PlanJson.read(line);
        assertThat(line).hasLineCount(1).contains("\"breakId\":\"noon\"", "\"revision\":1", "\"status\":\"optimal\"");
        assertThat(4 * plan.readyCount() + plan.expectedSurvivors()).isCloseTo(14.186, within(0.001));
        assertThat(PlanVerifier.faults(problem, plan)).isEmpty();
        for (String format : List.of("text", "csv", "html")) {
            watch[watch.length - 1] = format;
            assertThat(Run.of(server, "watch", watch).output())
                    .contains(plan.tasks().get(0).system());
        }
    }

    @Test
    void aFlightLogThatIsSentTwiceAgesNothingTwice() throws IOException {
        double before = load("logged").systems().get(0).components().get(0).age();
        Path log = Files.writeString(
                folder.resolve("flights.csv"),
                "system,date,hours,cycles\n" + Swarm.system(0) + ","
                        + Instant.now().plusSeconds(1) + ",1.5,2\n");
        Run.of(server, "send", "--flights", log.toString(), "--fleet", "logged").output();
        Run.of(server, "send", "--flights", log.toString(), "--fleet", "logged").output();
        planAndWait("logged");

        assertThat(part("logged", Swarm.system(0), "rotor-1").age()).isEqualTo(before + 1.5);
    }

    @Test
    void aRejectedEventIsListedAndCanBeSentAgainOnceItFits() throws IOException {
        load("late");
        String delivery = """
                {"id": "d", "fleet": "late", "missionFlown": {"system": "newcomer", "hours": 2, "cycles": 1}}""";
        Program.fleetmend("send", "--bootstrap-server", server, "-")
                .input(delivery)
                .succeeds();
        String listing = Patience.await("the rejection")
                .until(() -> Run.of(server, "rejected", "--fleet", "late").output(), text -> !text.isEmpty());
        assertThat(listing).hasLineCount(1).contains("unknown-reference", "newcomer");
        assertThat(Run.of(server, "rejected", "--fleet", "late", "--format", "events")
                        .output())
                .contains("\"missionFlown\"", "\"time\"");
        assertThat(Run.of(server, "rejected", "--fleet", "late", "--reason", "invalid")
                        .output())
                .isEmpty();

        send("""
                {"id": "r", "fleet": "late", "systemRegistered": {"system": "newcomer", \
                "components": [{"slot": "camera", "type": "camera", "age": 5}]}}""");
        Run.of(server, "rejected", "--fleet", "late", "--resend").output();
        Run.of(server, "rejected", "--fleet", "late", "--resend").output();
        planAndWait("late");

        assertThat(part("late", "newcomer", "camera").age()).isEqualTo(7);
    }

    @Test
    void aTakenPortOrFolderGivesOneLine() throws IOException {
        String other = folder.resolve("other").toString();
        String kafkaPort = server.substring(server.indexOf(':') + 1);
        assertOneLine(
                Program.fleetmend("serve", "--data-dir", other, "--http-port", "0", "--kafka-port", kafkaPort),
                "port " + kafkaPort);
        assertOneLine(
                Program.fleetmend("serve", "--data-dir", other, "--http-port", "" + api.port(), "--kafka-port", "0"),
                "" + api.port());
        assertOneLine(
                Program.fleetmend(
                        "serve",
                        "--data-dir",
                        folder.resolve("data").toString(),
                        "--http-port",
                        "0",
                        "--kafka-port",
                        "0"),
                "another Fleetmend");
    }

    @Test
    void aServerThatNeverAnswersGivesOneLine() throws IOException {
        try (var silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort();
            assertOneLine(
                    Program.fleetmend("watch", "--bootstrap-server", address, "--connect-timeout", "500ms"),
                    "no Kafka broker answers at " + address);
        }
    }

    @Test
    void serveStopsQuietlyAndReturnsWithItsFleets() throws IOException {
        load("kept");
        planAndWait("kept");
        Problem before = api.problem("kept");

        assertThat(serve.stop()).isEqualTo(143);
        assertThat(serve.out()).isEmpty();
        assertThat(serve.err()).contains("Stopping.").doesNotContain("Exception", "SLF4J", "org.apache", "gave up");

        startServe();
        assertThat(api.problem("kept")).isEqualTo(before);
    }

    @Test
    void theDemoFliesItsMissionsOverKafka() {
        Program demo = Program.fleetmend("demo", "--missions", "3", "--kafka-port", "0", "--http-port", "0");
        assertThat(demo.succeeds().lines().filter(line -> line.startsWith("== demo-swarm")))
                .hasSize(3);
        assertThat(demo.out()).contains("of 100");
        assertThat(demo.err()).contains("console at http://").doesNotContain("Exception", "WARN", "ERROR");
        assertThat(Path.of(demo.awaitErr("data in (\\S+)").group(1))).doesNotExist();
    }

    private static void assertOneLine(Program program, String part) {
        try (program) {
            assertThat(program.exitStatus()).isEqualTo(1);
            assertThat(program.err()).hasLineCount(1).startsWith("fleetmend: ").contains(part);
        }
    }

    private static Problem load(String fleet) throws IOException {
        Problem problem = Swarm.of(fleet, 3);
        Path file = Files.writeString(folder.resolve(fleet + ".json"), ProblemJson.write(problem));
        Run.of(server, "send", "--problem", file.toString(), "--no-break", "--steps", "1000")
                .output();
        return problem;
    }

    private static void send(String line) throws IOException {
        Run.of(
                        server,
                        "send",
                        Files.writeString(folder.resolve("events.jsonl"), line).toString())
                .output();
    }

    private static void planAndWait(String fleet) throws IOException {
        send("{\"id\": \"b\", \"fleet\": \"" + fleet + "\", \"breakStarted\": {\"breakId\": \"b\"}}");
        Run.of(server, "watch", "--fleet", fleet, "--from-beginning", "--count", "1")
                .output();
    }

    private static Component part(String fleet, String system, String slot) {
        return api.problem(fleet).systems().stream()
                .filter(candidate -> candidate.id().equals(system))
                .flatMap(found -> found.components().stream())
                .filter(component -> component.slot().equals(slot))
                .findFirst()
                .orElseThrow();
    }
}
