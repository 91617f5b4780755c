package io.fleetmend.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts the archive with the arguments and variables of deploy/, as plain processes. Only places differ: every host is
 * loopback, ports are free ones, and folders are temporary.
 */
@DisabledOnOs(OS.WINDOWS)
class DeploymentIT {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String READ_TOKEN = "a-token-for-reading";
    private static final Map<String, String> TOKENS =
            Map.of("FLEETMEND_READ_TOKEN", READ_TOKEN, "FLEETMEND_WRITE_TOKEN", "a-token-for-writing");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static Archive archive;

    @TempDir
    Path folder;

    private TestBroker broker;

    private record Running(Program program, Map<String, String> environment) implements AutoCloseable {
        HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
            var request = HttpRequest.newBuilder(
                    URI.create("http://" + LOOPBACK + ":" + environment.get("FLEETMEND_HTTP_PORT") + path));
            return HTTP.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString());
        }

        String read(String path) {
            return Patience.await("GET " + path)
                    .until(
                            () -> get(path, "Authorization", "Bearer " + READ_TOKEN),
                            answer -> answer.statusCode() == 200)
                    .body();
        }

        @Override
        public void close() {
            program.close();
        }
    }

    @BeforeAll
    static void unpack(@TempDir Path home) throws IOException {
        archive = Archive.unpack(home);
    }

    @BeforeEach
    void startBroker() {
        broker = TestBroker.start(folder);
    }

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    @Test
    void composesTwoPlannersBothShowTheSimulatorsPlan() throws Exception {
        try (Running first = start(Container.ofCompose("planner-1", TOKENS));
                Running second = start(Container.ofCompose("planner-2", TOKENS))) {
            for (Running planner : List.of(first, second)) {
                planner.program.awaitErr("is ready");
                Patience.await("a healthy container").until(() -> healthy(planner));
            }
            try (Running simulator = start(Container.ofCompose("simulator", TOKENS))) {
                for (Running planner : List.of(first, second)) {
                    Patience.await("a plan").until(() -> {
                        assertThat(simulator.program.running())
                                .as(simulator.program::err)
                                .isTrue();
                        return planner.read("/api/v1/fleets").contains("\"readyCount\"");
                    });
                }
            }
            second.program.stop();
            assertThat(healthy(second)).isFalse();
        }
    }

    @Test
    void aPodAnswersItsProbesAndHasEveryMetricOfTheAlerts() throws Exception {
        try (Running pod = start(Container.ofKubernetes(TOKENS))) {
            pod.program.awaitErr("is ready");

            JsonNode spec = Container.pod();
            for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
                String path = spec.requiredAt("/" + probe + "/httpGet/path").asText();
                assertThat(pod.get(path, "User-Agent", "kube-probe").statusCode())
                        .as(probe)
                        .isEqualTo(200);
            }
            assertThat(pod.get("/metrics").statusCode()).isEqualTo(401);
            List<String> watched = Pattern.compile("fleetmend_\\w+")
                    .matcher(Files.readString(Path.of("../deploy/prometheus/alerts.yml"))
                            .replaceAll("description:.*", ""))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            String metrics = pod.read("/metrics");
            assertThat(watched)
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(metrics).containsPattern("\n" + name + "[ {]"));
            assertThat(metrics)
                    .contains("delay_seconds_bucket{le=\"60.0\"}", "gap_bucket{le=\"0.2\"}", "status=\"fallback\"");

            assertThat(pod.program.stop()).isEqualTo(143);
            assertThat(pod.program.err()).doesNotContain("gave up");
        }
    }

    private boolean healthy(Running planner) throws IOException {
        try (Program check = Program.in(folder, planner.environment, Container.healthCheck())) {
            return check.exitStatus() == 0;
        }
    }

    private Running start(Container container) throws IOException {
        Path volume = Files.createTempDirectory(folder, "volume");
        Map<String, String> environment = new HashMap<>(container.environment());
        assertThat(environment.put("FLEETMEND_BOOTSTRAP_SERVER", broker.bootstrapServer()))
                .isEqualTo("kafka:9092");
        assertThat(environment.put("FLEETMEND_DATA_DIR", volume.toString())).isEqualTo("/var/lib/fleetmend");
        assertThat(environment.put("FLEETMEND_HTTP_HOST", LOOPBACK)).isEqualTo("0.0.0.0");
        assertThat(environment.put("FLEETMEND_HTTP_PORT", freePort())).isEqualTo("8080");
        environment.replace("FLEETMEND_ADVERTISED_HOST", LOOPBACK);
        List<String> command = container.command().stream()
                .map(word -> word.replace("/opt/fleetmend", archive.home().toString()))
                .toList();
        assertThat(command.get(0)).isEqualTo(archive.launcher().toString());
        String[] arguments = command.subList(1, command.size()).toArray(String[]::new);
        return new Running(archive.run(volume, environment, arguments), environment);
    }

    private static String freePort() throws IOException {
        try (var socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return String.valueOf(socket.getLocalPort());
        }
    }
}
