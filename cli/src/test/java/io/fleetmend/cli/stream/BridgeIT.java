package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.cli.broker.LocalPorts;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.intake.mavlink.Frame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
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
    private static final Path LOGS = Path.of("../examples/logs");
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

    @Test
    void aFlightFromFourSourcesCountsOnceAgesItsPackAndHoldsItsDrone() throws IOException {
        Path problem = Files.writeString(folder.resolve("pool.json"), """
                {"fleet": "pool", "mission": {"hours": 1, "cycles": 1}, "breakMinutes": 30, "holdOnFinding": true,
                 "goal": {"maximize": "ready-count", "minReliability": 0.5}, "technicians": [{"id": "t"}],
                 "partTypes": [{"id": "motor", "shape": 2, "scale": 100, "replaceMinutes": 5},
                               {"id": "battery", "shape": 2, "scale": 300, "replaceMinutes": 1, "unit": "cycles",
                                "pooled": true, "usedSpares": [{"serial": "BA-0002", "age": 20}]}],
                 "systems": [{"id": "kite", "components": [{"slot": "motor", "type": "motor", "age": 0},
                              {"slot": "pack", "type": "battery", "age": 7, "serial": "BA-0001"}]}]}""");
        Path table = Files.writeString(
                folder.resolve("book.csv"), "drone,take-off,landing\nkite,2026-03-16 10:00,2026-03-16 10:03\n");
        try (Program serve = serve()) {
            Api api = Api.of(serve);
            Run.of(server, "send", "--problem", problem.toString(), "--no-break")
                    .output();
            try (Program bridge = Program.fleetmend(
                    "bridge",
                    "--fleet",
                    "pool",
                    "--system",
                    "kite",
                    "--link",
                    "0",
                    "--state-dir",
                    folder.resolve("bridge").toString(),
                    "--bootstrap-server",
                    server)) {
                replay(
                        LOGS.resolve("station.tlog"),
                        Integer.parseInt(bridge.awaitErr("127.0.0.1:(\\d+)").group(1)));
                Patience.await("the bridge's flight").until(() -> part(api, 0).age() > 0);
            }
            assertThat(part(api, 0).age() * 3600).isCloseTo(181, within(1.0));
            for (Path source : List.of(table, LOGS.resolve("station.tlog"), LOGS.resolve("00000012.BIN"), table)) {
                Run.of(server, "send", "--flights", source.toString(), "--fleet", "pool", "--system", "kite")
                        .output();
            }

            Problem fleet = api.problem("pool");
            assertThat(part(api, 0).age() * 3600).isCloseTo(180, within(1e-6));
            // The pack that flew in March has aged, and the registration since says which is fitted now.
            assertThat(part(api, 1).serial() + " " + part(api, 1).age()).isEqualTo("BA-0001 7.0");
            assertThat(fleet.partTypes().get(1).usedSpares()).containsExactly(new UsedSpare("BA-0002", 21));
            assertThat(fleet.systems().get(0).hold()).contains("thrust");
            assertThat(fleet.systems().get(0).components()).allMatch(Component::working);
        }
    }

    private static Component part(Api api, int slot) {
        return api.problem("pool").systems().get(0).components().get(slot);
    }

    /** In a few large datagrams, which fit the smallest socket buffer. */
    private static void replay(Path tlog, int port) throws IOException {
        byte[] log = Files.readAllBytes(tlog);
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        for (int at = Long.BYTES; at < log.length; at += Frame.lengthAt(log, at) + Long.BYTES) {
            frames.write(log, at, Frame.lengthAt(log, at));
        }
        byte[] bytes = frames.toByteArray();
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int at = 0; at < bytes.length; at += 1400) {
                socket.send(new DatagramPacket(
                        bytes, at, Math.min(1400, bytes.length - at), InetAddress.getLoopbackAddress(), port));
            }
        }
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
