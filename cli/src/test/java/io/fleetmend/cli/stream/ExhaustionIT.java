package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command runs out of disk or memory, and must say which. */
class ExhaustionIT {
    /** Mounts a small disk that only this process sees, runs the command, and fills the disk when it is told to. */
    private static final String ON_A_SMALL_DISK = """
            mount -t tmpfs -o size=32m none disk || exit 99
            (until [ -e fill ]; do sleep 0.1; done; head -c 33554432 /dev/zero >disk/filler; touch filled) 2>/dev/null &
            exec "$@"
            """;

    @TempDir
    Path folder;

    @Test
    void aFullDiskIsNamedBeforeTheProcessEnds() throws Exception {
        Files.createDirectory(folder.resolve("disk"));
        List<String> command = new ArrayList<>(List.of(Program.locate("unshare").toString(), "-Urm"));
        assumeTrue(
                Program.in(
                                        folder,
                                        Map.of(),
                                        Stream.concat(command.stream(), Stream.of("true"))
                                                .toList())
                                .exitStatus()
                        == 0,
                "this system gives a user no mounts of their own");
        command.addAll(List.of(Program.locate("sh").toString(), "-c", ON_A_SMALL_DISK, "sh"));
        command.addAll(Program.command(List.of()));
        command.addAll(List.of("serve", "--data-dir=disk/data", "--http-port=0", "--kafka-port=0", "--keep-mb=64"));

        try (Program serve = Program.in(folder, Map.of(), command)) {
            Map<String, Object> config = Map.of(
                    "bootstrap.servers",
                    serve.awaitErr("Kafka broker at ([^,]+),").group(1));
            assertThat(Api.of(serve).metric("fleetmend_disk_free_bytes")).isBetween(1.0, 32e6 * 1.05);
            serve.awaitErr("has \\d+ MB free, and the service stops when it is full");
            assertThat(keptBytes(config)).isEqualTo(String.valueOf(64 << 20));
            Files.createFile(folder.resolve("fill"));
            Patience.await("the full disk").until(() -> Files.exists(folder.resolve("filled")));

            var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
            try {
                var unused = producer.send(new ProducerRecord<>(Topics.EVENTS, "north", "x".repeat(100_000)));
                assertThat(serve.exitStatus()).isEqualTo(1);
            } finally {
                producer.close(Duration.ZERO);
            }
            assertThat(serve.err()).contains("the disk is full: free some room");
        }
    }

    private static String keptBytes(Map<String, Object> config) throws Exception {
        var events = new ConfigResource(ConfigResource.Type.TOPIC, Topics.EVENTS);
        try (Admin admin = Admin.create(config)) {
            return admin.describeConfigs(List.of(events))
                    .all()
                    .get()
                    .get(events)
                    .get("retention.bytes")
                    .value();
        }
    }

    @Test
    void aHugeCellIsRefusedUnderASmallHeap() throws IOException {
        Path table = folder.resolve("lives.csv");
        try (var out = Files.newBufferedWriter(table)) {
            out.write("age,failed\n1,\"");
            for (int megabytes = 0; megabytes < 100; megabytes++) {
                out.write("x".repeat(1 << 20));
            }
            out.write("\"\n");
        }

        try (Program fit = Program.fleetmend(Map.of("_JAVA_OPTIONS", "-Xmx256m"), List.of("fit", table.toString()))) {
            assertThat(fit.exitStatus()).isEqualTo(2);
            assertThat(fit.err()).contains("line 2: a line is longer").doesNotContain("out of memory");
        }
    }
}
