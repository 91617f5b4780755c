package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.Reading;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.Planner;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.codec.Fingerprint;
import io.fleetmend.schemas.topic.Topics;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Producers that partition differently, repeat themselves, or send rubbish. */
class UntidyProducersIT {
    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static Outside outside;
    private static Instance instance;

    @BeforeAll
    static void start() throws Exception {
        broker = TestBroker.start(folder);
        outside = new Outside(broker.config());
        instance = new Instance(broker.config(), folder.resolve("state"), Planner::plan);
    }

    @AfterAll
    static void stop() {
        instance.close();
        outside.close();
        broker.close();
    }

    @Test
    void kcatAndAJavaProducerFeedOneFleet() {
        String fleet = "both";
        Problem problem = Swarm.of(fleet, 3);
        outside.load(problem);
        outside.startBreak(fleet, "java");
        outside.awaitPlan(fleet, "java");

        String lines = Stream.of(
                        delivery(fleet, "one"), delivery(fleet, "two"), delivery(fleet, "one"), """
                        {"id": "b", "fleet": "%s", "time": null, "breakStarted": {"breakId": "kcat"}}""".formatted(fleet))
                .map(json -> fleet + "|" + json + "\n")
                .collect(Collectors.joining());
        Program.installed("kcat", "-P", "-b", broker.bootstrapServer(), "-t", Topics.EVENTS, "-K", "|")
                .input(lines)
                .succeeds();

        assertThat(outside.awaitPlan(fleet, "kcat").getSystems()).hasSize(3);
        assertThat(rotors(instance.api.problem(fleet))).isEqualTo(rotors(problem) + 2);
        assertThat(instance.api.metric("fleetmend_rerouted_total"))
                .as("kcat chose another partition")
                .isGreaterThanOrEqualTo(4);
        assertThat(outside.settledBreaks(fleet)).containsExactly("java", "kcat");
    }

    @Test
    void eachBadRecordIsRejectedWithItsBytesAndTheGoodOnesBetweenAreApplied() throws Exception {
        Problem problem = Swarm.of("north", 3);
        outside.load(problem);
        byte[] key = "north".getBytes(UTF_8);
        byte[] noise = new byte[1_040_000];
        new Random(1).nextBytes(noise);
        noise[0] = 'x';
        String header = "c301" + Fingerprint.of(Outside.EVENTS.schema());
        List<Bad> bad = List.of(
                new Bad(null, delivery("north", "no-key").getBytes(UTF_8), "key is missing"),
                new Bad("south".getBytes(UTF_8), delivery("north", "wrong-key").getBytes(UTF_8), "key is not"),
                new Bad(key, null, "no value"),
                new Bad(key, HexFormat.of().parseHex("c30101020304050607080000"), "unknown schema"),
                new Bad(key, HexFormat.of().parseHex(header + "feffffff0f"), "a length of 2147483647"),
                new Bad(key, reading("rotor-1", Double.NaN), "NaN"),
                new Bad(key, reading("rotor-1", -1), "-1"),
                new Bad(key, reading("rotor-9", 1), "rotor-9"),
                new Bad(key, "{\"id\": ".getBytes(UTF_8), "not valid JSON"),
                new Bad(key, noise, "starts with byte 78"));

        Map<String, Bad> byPlace = new HashMap<>();
        Map<String, Object> config = broker.config();
        config.put("linger.ms", 0);
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (Bad record : bad) {
                var place = producer.send(new ProducerRecord<>(Topics.EVENTS, record.key, record.value))
                        .get();
                byPlace.put(place.partition() + ":" + place.offset(), record);
                producer.send(new ProducerRecord<>(
                                Topics.EVENTS,
                                key,
                                delivery("north", "good-" + byPlace.size()).getBytes(UTF_8)))
                        .get();
            }
        }
        Patience.await("the rejections").until(() -> outside.rejections().size() >= bad.size());

        assertThat(outside.settledBreaks("north")).isEmpty();
        assertThat(rotors(instance.api.problem("north"))).isEqualTo(rotors(problem) + bad.size());
        assertThat(instance.api.metric("fleetmend_rejections_total")).isGreaterThanOrEqualTo(bad.size());
        assertThat(outside.rejections()).hasSameSizeAs(bad).allSatisfy(rejection -> {
            Bad record = byPlace.get(rejection.getPartition() + ":" + rejection.getOffset());
            assertThat(rejection.getMessage()).contains(record.reason);
            assertThat(rejection.getTruncated()).isEqualTo(record.value == noise);
            if (!rejection.getTruncated()) {
                assertThat(rejection.getValue()).isEqualTo(record.value == null ? null : ByteBuffer.wrap(record.value));
            }
        });
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Bad(byte[] key, byte[] value, String reason) {}

    private static byte[] reading(String slot, double age) {
        var report = new HealthReported(Swarm.system(0), List.of(new Reading(slot, age, null, null)));
        return Outside.EVENTS.encode(Events.of("north", slot + age, null, report));
    }

    private static String delivery(String fleet, String id) {
        return """
                {"id": "%s", "fleet": "%s", "stockDelivered": {"spares": {"rotor": 1}}}""".formatted(id, fleet);
    }

    private static int rotors(Problem problem) {
        return problem.partTypes().stream()
                .filter(type -> type.id().equals("rotor"))
                .findFirst()
                .orElseThrow()
                .spares();
    }
}
