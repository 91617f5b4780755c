package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service and the commands with a schema registry that comes and goes, and Confluent's client as their peer. */
class SchemaRegistryIT {
    private static final String FLEET = "experiment-2-model-1";
    private static final String OUTAGE = "{\"error_code\": 50001, \"message\": \"the store is down\"}";

    private String server;
    private String url;

    @Test
    void anOutageDelaysEventsAndRejectsNone(@TempDir Path folder) throws Exception {
        try (TestBroker broker = TestBroker.start(folder);
                var registry = new StandInRegistry()) {
            server = broker.bootstrapServer();
            url = registry.url();
            byte[] fromPython = HexFormat.of()
                    .parseHex(python("encode")
                            .input(breakStarted("python"))
                            .succeeds()
                            .strip());
            registry.fail(500, OUTAGE);
            try (Program serve = serve(folder)) {
                serve.awaitErr("Waiting: the schema registry .* the store is down");
                registry.recover();
                Api api = Api.of(serve);
                command("send", "--problem", "../examples/paper/experiment-2-model-1.json");
                command("watch", "--from-beginning", "--count", "1");

                registry.fail(500, OUTAGE);
                try (var publisher = new Publisher<>(broker.config(), Topics.EVENTS, Outside.EVENTS)) {
                    publisher.sendEncoded(FLEET, "no event".getBytes(UTF_8));
                    publisher.sendEncoded(FLEET, fromPython);
                    publisher.sendEncoded(FLEET, breakStarted("json").getBytes(UTF_8));
                    publisher.send(FLEET, Outside.EVENTS.fromJson(breakStarted("single-object")));
                }
                serve.awaitErr("Fleet .* waits for a schema.* the store is down");
                assertThat(api.metric("fleetmend_events_held")).isEqualTo(3);
                try (Program watch = Program.fleetmend(
                        "watch",
                        "--bootstrap-server",
                        server,
                        "--schema-registry",
                        url,
                        "--from-beginning",
                        "--count",
                        "4",
                        "--format",
                        "json")) {
                    watch.awaitErr("waiting: the schema registry");
                    assertThat(api.metric("fleetmend_plans_total")).isEqualTo(1);
                    registry.recover();
                    assertThat(watch.succeeds())
                            .contains(
                                    "\"breakId\":\"python\"", "\"breakId\":\"json\"", "\"breakId\":\"single-object\"");
                }

                assertThat(command("rejected")).hasLineCount(1).contains("starts with byte 6e");
                assertThat(registry.subjects())
                        .containsExactlyInAnyOrder(
                                "fleetmend.events-value", "fleetmend.plans-value", "fleetmend.rejected-value");
                assertThat(python("read").succeeds())
                        .containsPattern("fleetmend.events .*\"breakMinutes\": 20")
                        .containsPattern("fleetmend.plans .*\"readyCount\": 3, \"expectedSurvivors\": 2.186")
                        .containsPattern("fleetmend.rejected .*\"reason\": \"unreadable\"");
            }
        }
    }

    private Program serve(Path folder) {
        return Program.fleetmend(
                Map.of("FLEETMEND_SCHEMA_REGISTRY", url, "FLEETMEND_BOOTSTRAP_SERVER", server),
                List.of("serve", "--http-port=0", "--partitions=1", "--data-dir=" + folder.resolve("data")));
    }

    private static String breakStarted(String id) {
        return "{\"id\": \"%s\", \"fleet\": \"%s\", \"breakStarted\": {\"breakId\": \"%s\"}}".formatted(id, FLEET, id);
    }

    private String command(String name, String... arguments) {
        return Run.of(
                        server,
                        name,
                        Stream.concat(Stream.of("--schema-registry", url), Stream.of(arguments))
                                .toArray(String[]::new))
                .output();
    }

    private Program python(String action) {
        return Python.run("src/test/python/confluent_client.py", server, url, action);
    }
}
