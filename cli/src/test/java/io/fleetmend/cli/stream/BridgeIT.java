package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.cli.broker.LocalPorts;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.problem.FleetSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The bridge as a user runs it, with npm's node-mavlink as the drones. */
@Timeout(600)
class BridgeIT {
    private static final Path NODE = Path.of("src/test/node");
    private static final int DRONES = 6;

    @TempDir
    Path folder;

    private final int kafkaPort = LocalPorts.free();
    private final String server = "127.0.0.1:" + kafkaPort;
    private final List<Integer> ports = List.of(LocalPorts.free(), LocalPorts.free());

    @Test
    void everyFlightCountsOnceThroughKillsAndAnOutageAndARejectionIsShown() throws IOException {
        Program.locate("node");
        assumeTrue(
                Boolean.parseBoolean(System.getenv("CI")) || Files.exists(NODE.resolve("node_modules")),
                "run npm ci in " + NODE);
        JsonNode truth;
        try (Program first = bridge()) {
            try (Program serve = serve()) {
                Api.of(serve);
                Run.of(server, "send", "--problem", fleetWithoutTheLastDrone().toString(), "--no-break")
                        .output();
                first.awaitErr("the broker takes events again");
            }
            truth = flyWithAKillInTheSecondFlight(first);
        }

        try (Program serve = serve();
                Program third = bridge()) {
            Api api = Api.of(serve);
            third.awaitErr("the service rejected bridge-.*" + ports.get(1) + "-" + DRONES);
            Patience.await("all flights").untilAsserted(() -> {
                List<FleetSystem> systems = api.problem("show").systems();
                assertThat(systems).hasSize(2 * DRONES - 1);
                for (FleetSystem system : systems) {
                    JsonNode flown = truth.get("flown").get(system.id());
                    double seconds = flown.get(0).asDouble() + flown.get(1).asDouble();
                    assertThat(system.components().get(0).age() * 3600)
                            .as(system.id())
                            .isCloseTo(seconds, within(3.0));
                    assertThat(system.components().get(1).age()).as(system.id()).isEqualTo(2);
                }
            });
            third.stop();
            assertThat(third.err()).contains("rejected --fleet show --resend").doesNotContain("\tat ");
            assertThat(third.awaitErr("Stopped\\..*").group())
                    .contains("Rejected by")
                    .doesNotContain("Waiting for");
        }
        assertThat(truth.get("answers").asInt())
                .as("datagrams sent to the drones")
                .isZero();
    }

    /** The broker is down throughout, and the second bridge is killed too, with all flights unsent. */
    private JsonNode flyWithAKillInTheSecondFlight(Program first) throws IOException {
        Path land = folder.resolve("land");
        String links = ports.get(0) + "," + ports.get(1);
        String script = NODE.resolve("swarm.js").toString();
        try (Program swarm = Program.installed(
                "node",
                script,
                "--ports",
                links,
                "--drones",
                "" + DRONES,
                "--seconds",
                "4",
                "--land-when",
                land.toString())) {
            swarm.awaitOut("all are in flight 2");
            awaitStored();
            awaitStored();
            first.kill();
            try (Program second = bridge()) {
                awaitStored();
                awaitStored();
                Files.createFile(land);
                List<String> lines = swarm.succeeds().lines().toList();
                Patience.await("each landing").until(() -> second.out().lines().count() >= 2 * DRONES);
                return new ObjectMapper().readTree(lines.get(lines.size() - 1));
            }
        }
    }

    private void awaitStored() throws IOException {
        Path state = folder.resolve("bridge/vehicles.json.gz");
        FileTime before = Files.getLastModifiedTime(state);
        Patience.await("a new " + state)
                .until(() -> !Files.getLastModifiedTime(state).equals(before));
    }

    private Program bridge() {
        Program bridge = Program.fleetmend(
                "bridge",
                "--fleet",
                "show",
                "--system",
                "{link}-{id}",
                "--link",
                ports.get(0) + "," + ports.get(1),
                "--state-dir",
                folder.resolve("bridge").toString(),
                "--bootstrap-server",
                server,
                "--connect-timeout",
                "1s");
        bridge.awaitErr("Listening for MAVLink on \\d+=127.0.0.1:");
        bridge.awaitErr("(?s)cannot publish|the service rejected");
        return bridge;
    }

    private Program serve() {
        return Program.fleetmend(
                "serve",
                "--data-dir",
                folder.resolve("data").toString(),
                "--kafka-port",
                "" + kafkaPort,
                "--http-port",
                "0");
    }

    private Path fleetWithoutTheLastDrone() throws IOException {
        String systems = IntStream.range(0, 2 * DRONES - 1)
                .mapToObj(i -> """
                        {"id": "%d-%d", "components": [{"slot": "motor", "type": "motor", "age": 0},
                                                       {"slot": "gear", "type": "gear", "age": 0}]}""".formatted(ports.get(i / DRONES), 1 + i % DRONES))
                .collect(Collectors.joining(","));
        return Files.writeString(folder.resolve("show.json"), """
                {"fleet": "show", "mission": {"hours": 1, "cycles": 1}, "breakMinutes": 30,
                 "goal": {"maximize": "ready-count", "minReliability": 0.5}, "technicians": [{"id": "t"}],
                 "partTypes": [{"id": "motor", "shape": 2, "scale": 100, "replaceMinutes": 5},
                               {"id": "gear", "shape": 2, "scale": 100, "replaceMinutes": 5, "unit": "cycles"}],
                 "systems": [%s]}""".formatted(systems));
    }
}
